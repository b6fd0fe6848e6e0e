package org.mlmc.models.reverting;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.NumberType;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.models.composite.Parts;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.formula.MarketEquations;
import org.mlmc.models.formula.MarketModel;
import org.mlmc.models.formula.ModelKeys;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.market.Market;

/**
 * Heston's model: d ln S = (rate - dividend yield - v / 2) dt + sqrt(v) dW1, and dv = kappa (theta
 * - v) dt + sigma sqrt(v) (rho dW1 + sqrt(1 - rho^2) dW2). The state is (ln S, v). Its vega is to
 * the square root of v0.
 *
 * @param market the spot, rate and yield
 * @param v0 the variance today
 * @param variance kappa, theta and sigma
 * @param rho the correlation of the price and its variance
 */
public record Heston(Market market, double v0, Reversion variance, double rho)
    implements MarketModel, SquareRootVariance, DiffusionDerivative, Flows {
  private static final NumberType VARIANCE = Types.number().atLeast(0).likelyPercentFrom(4);
  private static final Parameter<Double> V0 = Parameter.of("v0", VARIANCE, "The variance today.");
  private static final Parameter<Double> THETA =
      Parameter.of("theta", VARIANCE, "The level that the variance reverts to.");
  private static final Parameter<Double> RHO =
      Parameter.of(
          "rho",
          Types.number().atLeast(-1).atMost(1),
          "The correlation of the price and its variance.");

  /** Validates the model. */
  public Heston {
    V0.check(v0);
    THETA.check(variance.theta());
    RHO.check(rho);
  }

  @Override
  public double[] initialState() {
    return new double[] {Elementary.log(market.spot()), v0};
  }

  @Override
  public double kappa() {
    return variance.kappa();
  }

  @Override
  public double theta() {
    return variance.theta();
  }

  @Override
  public double sigma() {
    return variance.sigma();
  }

  @Override
  public double growth(double t) {
    return market.growth(t);
  }

  @Override
  public boolean staysPositive() {
    return true;
  }

  @Override
  public boolean hasCommutativeNoise() {
    return loading(1) == 0;
  }

  // These four are API of this class since release 1.0.0, so it declares them itself.
  @Override
  public int factors() {
    return SquareRootVariance.super.factors();
  }

  @Override
  public boolean isLogarithmic() {
    return SquareRootVariance.super.isLogarithmic();
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    SquareRootVariance.super.drift(t, x, out, n);
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    SquareRootVariance.super.diffusion(t, x, factor, out, n);
  }

  @Override
  public List<String> preferredSchemes() {
    return root().meetsFeller()
        ? List.of("exact-variance", "ninomiya-victoir", "quadratic-exponential")
        : List.of("exact-variance", "quadratic-exponential");
  }

  @Override
  public void diffusionDerivative(
      double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
    equations().diffusionDerivative(t, x, factor, direction, out, n);
  }

  @Override
  public Optional<String> flowObjection() {
    return root().flowObjection();
  }

  @Override
  public void driftFlow(double t, double h, double[][] x, int n) {
    variance.flow(root().inflow(), h, x[1], -0.5, x[0], n);
    Rows.affine(1, x[0], h * (market.growth(t) - loading(0) / 4), x[0], n);
  }

  @Override
  public void diffusionFlow(double t, int factor, double[] dw, double[][] x, int n) {
    double loading = loading(factor);
    if (factor == 0) {
      double[] logPrice = x[0];
      double[] v = x[1];
      for (int i = 0; i < n; i++) {
        logPrice[i] += dw[i] * (Math.sqrt(v[i]) + 0.25 * loading * dw[i]);
      }
    }
    SquareRoot.flow(loading, dw, x[1], n);
  }

  @Override
  public Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    double moved =
        factor == RiskFactor.VOLATILITY ? Math.pow(V0.check(Math.sqrt(v0) + amount), 2) : v0;
    return Optional.of(new Heston(market.shifted(factor, amount), moved, variance, rho));
  }

  @Override
  public OptionalDouble european(double sign, double strike, double maturity) {
    return new HestonFourier(this, JumpLaw.NONE, maturity)
        .prices(sign, new double[] {strike}).stream().mapToDouble(prices -> prices[0]).findFirst();
  }

  @Override
  @Internal
  public Optional<double[]> puts(double[] strikes, double maturity) {
    return puts(strikes, maturity, JumpLaw.NONE);
  }

  @Override
  @Internal
  public Optional<double[]> puts(double[] strikes, double maturity, JumpLaw jumps) {
    return new HestonFourier(this, jumps, maturity).prices(-1, strikes);
  }

  @Override
  public <C> Optional<C> capability(Class<C> type) {
    return type == Reversal.Steps.class
        ? Optional.of(type.cast(Reversal.ofGrowth(this::growth)))
        : ModelKeys.offer(
            type, this, () -> ModelKeys.of(new Factory(), this::keys), this::equations);
  }

  private Map<String, Object> keys() {
    return ModelKeys.of(
        market,
        V0.name(),
        v0,
        Reversion.KAPPA.name(),
        kappa(),
        THETA.name(),
        theta(),
        Reversion.SIGMA.name(),
        sigma(),
        RHO.name(),
        rho);
  }

  private Model equations() {
    return Stated.EQUATIONS.with(keys());
  }

  /** Compiled when first used, which its own schemes never do. */
  private static final class Stated {
    static final Model EQUATIONS =
        Model.of(
            e -> {
              Expression x = e.logPrice(Market.SPOT.name(), 1);
              Expression v = e.nonNegative(e.state(e.input(V0.name(), 0)));
              e.evolve(x, MarketEquations.growth(e).minus(v.times(0.5)), v.sqrt());
              e.evolve(
                  v,
                  Reversion.drift(e, v),
                  MarketEquations.correlated(
                      e.input(Reversion.SIGMA.name(), 0).times(v.sqrt()), e.input(RHO.name(), 0)));
            });
  }

  private SquareRoot root() {
    return new SquareRoot(variance);
  }

  private double loading(int factor) {
    return variance.sigma() * (factor == 0 ? rho : Math.sqrt(1 - rho * rho));
  }

  /** Registers {@code heston}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "heston",
          "Heston's stochastic volatility.",
          Market.SPOT,
          Market.RATE,
          Market.DIVIDEND_YIELD,
          V0,
          Reversion.KAPPA,
          THETA,
          Reversion.SIGMA,
          RHO,
          CashDividend.KEY);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of(
          "spot", 100, "rate", 0.05, "v0", 0.04, "kappa", 5, "theta", 0.04, "sigma", 0.25, "rho",
          -0.5);
    }

    @Override
    public Process create(Arguments arguments) {
      Reversion variance =
          new Reversion(
              arguments.get(Reversion.KAPPA), arguments.get(THETA), arguments.get(Reversion.SIGMA));
      return Parts.withCashDividends(
          new Heston(Market.of(arguments), arguments.get(V0), variance, arguments.get(RHO)),
          arguments);
    }
  }
}
