package org.mlmc.models.local;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.capability.Fitted;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.capability.OwnMilstein;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Revised;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.models.formula.MarketModel;
import org.mlmc.models.formula.ModelKeys;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.market.Market;

/**
 * Dupire's model: d ln S = (rate - dividend yield - s^2 / 2) dt + s(t, S) dW, with s fitted to the
 * market's implied volatilities. A Greek holds those at their strikes, and fits s again; vega moves
 * them all.
 */
public final class LocalVolatility
    implements MarketModel, DiffusionDerivative, Dividends, OwnMilstein, Fitted, Doubtful, Revised {
  /** A quote that the fit moves by more than this is told of: a tenth of a point. */
  private static final double NOTABLE = 1e-3;

  /** A job's Greeks ask for the same few bumps many times, and each costs a fit. */
  private static final int MOST_BUMPS = 64;

  private final Market market;
  private final List<CashDividend> dividends;
  private final Quotes quotes;
  private final Surface surface;
  private final Map<List<Object>, Process> bumped = new ConcurrentHashMap<>();

  private LocalVolatility(
      Market market, List<CashDividend> dividends, Quotes quotes, @Nullable Surface near) {
    this.market = market;
    this.dividends = dividends;
    this.quotes = quotes;
    surface = Surface.fit(market, dividends, quotes, near);
  }

  /** The model that fits some quotes. Cash dividends, in order of time, are part of the fit. */
  public static LocalVolatility of(Market market, Quotes quotes, List<CashDividend> dividends) {
    Types.times().read(dividends.stream().map(CashDividend::time).toList());
    return new LocalVolatility(market, List.copyOf(dividends), quotes, null);
  }

  /** Each quote beside the model's own volatility for it. */
  @Override
  public List<FittedQuote> quotes() {
    return surface.quotes();
  }

  @Override
  public Market market() {
    return market;
  }

  @Override
  public double[] initialState() {
    return new double[] {Elementary.log(market.spot())};
  }

  @Override
  public boolean isLogarithmic() {
    return true;
  }

  @Override
  public boolean staysPositive() {
    return dividends.isEmpty();
  }

  @Override
  public List<Double> breakTimes() {
    return Stream.concat(
            market.breakTimes().stream(),
            surface.maturities().stream().limit(surface.maturities().size() - 1))
        .toList();
  }

  @Override
  public List<String> preferredSchemes() {
    return List.of("milstein", "euler");
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    diffusion(t, x, 0, out, n);
    Rows.multiply(out[0], out[0], out[0], n);
    Rows.affine(-0.5, out[0], market.growth(t), out[0], n);
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    surface.after(t).volatility(x[0], new double[n], out[0], n);
  }

  @Override
  public void diffusionDerivative(
      double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
    surface.after(t).withSlope(x[0], new double[2][n], new double[n], out[0], n);
    Rows.multiply(direction[0], out[0], out[0], n);
  }

  @Override
  @Internal
  public Stepper milstein(int capacity) {
    double[][] work = new double[2][capacity];
    double[] volatility = new double[capacity];
    double[] slope = new double[capacity];
    return (t, h, x, dw, uniforms, n) -> {
      surface.after(t).withSlope(x[0], work, volatility, slope, n);
      step(h, market.growth(t) * h, volatility, slope, dw[0], x[0], n);
    };
  }

  @Override
  public List<Double> dividendTimes() {
    return dividends.stream().map(CashDividend::time).toList();
  }

  @Override
  public void payDividend(int index, double[][] x, int n) {
    dividends.get(index).pay(x[0], true, n);
  }

  @Override
  public OptionalDouble prepaidForward(int asset, double t) {
    return CashDividend.isAnyBy(dividends, t)
        ? OptionalDouble.empty()
        : MarketModel.super.prepaidForward(asset, t);
  }

  @Override
  public Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    if (bumped.size() > MOST_BUMPS) {
      bumped.clear();
    }
    return Optional.of(
        amount == 0
            ? this
            : bumped.computeIfAbsent(
                List.of(factor, amount),
                key ->
                    new LocalVolatility(
                        market.shifted(factor, amount),
                        dividends,
                        factor == RiskFactor.VOLATILITY ? quotes.shifted(amount) : quotes,
                        surface)));
  }

  @Override
  public <C> Optional<C> capability(Class<C> type) {
    return ModelKeys.offer(type, this, this::inputs, () -> this);
  }

  @Override
  public OptionalDouble cashAmount(int index, int asset) {
    return OptionalDouble.of(dividends.get(index).amount());
  }

  /** A neighbour's fit starts from this one. */
  private Inputs inputs() {
    return new ModelKeys(
        new Factory(),
        () ->
            ModelKeys.of(
                market,
                Quotes.KEY.name(),
                quotes.plain(),
                CashDividend.KEY.name(),
                CashDividend.plain(dividends)),
        keys -> {
          Arguments a = Types.group(new Factory().parameters()).read(keys).value();
          Quotes other = a.get(Quotes.KEY);
          boolean isNear =
              other.maturities().equals(quotes.maturities())
                  && other.strikes().equals(quotes.strikes());
          return new LocalVolatility(
              Market.of(a),
              a.find(CashDividend.KEY).orElse(List.of()),
              other,
              isNear ? surface : null);
        },
        true);
  }

  /**
   * Release 1.1.0 kept a smile's centre, scale and level under a bump, and did not correct its
   * equation.
   */
  @Internal
  @Override
  public boolean isRevised(boolean hasDerivatives) {
    return hasDerivatives || surface.isCorrected();
  }

  @Override
  @Internal
  public Optional<Reversal.Steps> reversed() {
    return Optional.of(new ReversedMilstein(market, surface));
  }

  @Override
  @Internal
  public boolean isUnsound() {
    return failure().isPresent();
  }

  @Internal
  @Override
  public List<Violation> doubts() {
    return Stream.concat(moves().stream(), failure().stream())
        .map(text -> new Violation(Quotes.KEY.name(), text))
        .toList();
  }

  private Optional<String> failure() {
    double squares = 0;
    double weights = 0;
    for (int k = 0; k < quotes().size(); k++) {
      double error = quotes().get(k).error();
      squares += Double.isNaN(error) ? 0 : quotes.weight(k) * error * error;
      weights += Double.isNaN(error) ? 0 : quotes.weight(k);
    }
    return Fitted.failure(quotes(), Math.sqrt(squares / weights));
  }

  /** A quote whose model lies between its bid and its ask has not been moved. */
  private Optional<String> moves() {
    List<FittedQuote> moved =
        quotes().stream()
            .filter(
                quote ->
                    Math.abs(quote.error()) > NOTABLE
                        && !(quote.model() >= quote.bid() && quote.model() <= quote.ask()))
            .toList();
    return moved.stream()
        .max(Comparator.comparingDouble(quote -> Math.abs(quote.error())))
        .map(
            worst ->
                String.format(
                    Locale.ROOT,
                    "to be smooth and free of arbitrage, the fit moves %d of %d quotes by over 0.1 points; the most is %+.2f, at maturity %.4g and strike %s",
                    moved.size(),
                    quotes().size(),
                    100 * worst.error(),
                    worst.maturity(),
                    Words.quote(worst.strike())));
  }

  private static void step(
      double h,
      double growth,
      double[] volatility,
      double[] slope,
      double[] dw,
      double[] x,
      int n) {
    for (int i = 0; i < n; i++) {
      x[i] +=
          growth
              + volatility[i]
                  * (dw[i] + 0.5 * (slope[i] * (dw[i] * dw[i] - h) - volatility[i] * h));
    }
  }

  /** Registers {@code local-volatility}. */
  public static final class Factory extends ProcessFactory {
    /** The rows of a book mostly share their model. */
    private volatile @Nullable LocalVolatility latest;

    /** For the service loader. */
    public Factory() {
      super(
          "local-volatility",
          "Dupire's model, fitted to implied volatilities.",
          Market.SPOT,
          Market.RATE,
          Market.DIVIDEND_YIELD,
          Quotes.KEY,
          CashDividend.KEY);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of(
          "spot",
          100,
          "rate",
          0.05,
          "surface",
          new TreeMap<>(
              Map.of(
                  "maturities",
                  List.of(0.5, 1),
                  "strikes",
                  List.of(80, 100, 120),
                  "implied",
                  List.of(List.of(0.25, 0.21, 0.19), List.of(0.24, 0.21, 0.19)))));
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Process create(Arguments a) {
      List<CashDividend> dividends = a.find(CashDividend.KEY).orElse(List.of());
      LocalVolatility model = latest;
      if (model == null
          || !List.of(model.market, model.quotes, model.dividends)
              .equals(List.of(Market.of(a), a.get(Quotes.KEY), dividends))) {
        model = of(Market.of(a), a.get(Quotes.KEY), dividends);
        latest = model;
      }
      return model;
    }
  }
}
