package org.mlmc.models.lognormal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.distribution.Variates;
import org.mlmc.models.formula.BlackScholes;
import org.mlmc.models.formula.Formulas;
import org.mlmc.models.formula.ModelKeys;

/** The dynamics of all the lognormal models, in prices or in their logarithms. */
class Lognormal implements DiffusionDerivative, Flows, Jumps, Dividends, ExactTransition, Formulas {
  /**
   * Merton's series takes 20 sqrt(mean) terms, whose weights lose digits as the mean grows. Beyond
   * this mean number of jumps no price is given.
   */
  private static final double MOST_SERIES_JUMPS = 1e6;

  private final LognormalParameters parameters;
  private final boolean logarithmic;
  private final double compensator;

  Lognormal(LognormalParameters parameters, boolean logarithmic) {
    this.parameters = parameters;
    this.logarithmic = logarithmic;
    compensator = parameters.jumps().compensator();
  }

  @Override
  public double[] initialState() {
    double[] state = new double[assets()];
    Arrays.setAll(state, asset -> logarithmic ? Elementary.log(spot(asset)) : spot(asset));
    return state;
  }

  @Override
  public double spot(int asset) {
    return parameters.assets().get(asset).spot();
  }

  @Override
  public int assets() {
    return parameters.assets().size();
  }

  @Override
  public int factors() {
    return parameters.correlation().factors();
  }

  @Override
  public boolean isLogarithmic() {
    return logarithmic;
  }

  @Override
  public boolean staysPositive() {
    return parameters.dividends().isEmpty();
  }

  @Override
  public boolean hasCommutativeNoise() {
    return true;
  }

  @Override
  public double discount(double t) {
    return Math.exp(-parameters.rate().integral(t));
  }

  @Override
  public List<Double> breakTimes() {
    return Stream.concat(
            Stream.of(parameters.rate()),
            parameters.assets().stream().flatMap(a -> Stream.of(a.volatility(), a.dividendYield())))
        .flatMap(curve -> curve.breakTimes().stream())
        .toList();
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    for (int asset = 0; asset < x.length; asset++) {
      coefficient(logarithmic ? logDrift(t, asset) : growth(t, asset), x[asset], out[asset], n);
    }
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    for (int asset = 0; asset < x.length; asset++) {
      coefficient(loading(t, asset, factor), x[asset], out[asset], n);
    }
  }

  @Override
  public void diffusionDerivative(
      double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
    for (int asset = 0; asset < x.length; asset++) {
      Rows.scale(logarithmic ? 0 : loading(t, asset, factor), direction[asset], out[asset], n);
    }
  }

  @Override
  public void driftFlow(double t, double h, double[][] x, int n) {
    for (int asset = 0; asset < x.length; asset++) {
      double move = logDrift(t, asset) * h;
      Rows.affine(
          logarithmic ? 1 : Elementary.exp(move), x[asset], logarithmic ? move : 0, x[asset], n);
    }
  }

  @Override
  public void diffusionFlow(double t, int factor, double[] dw, double[][] x, int n) {
    for (int asset = 0; asset < x.length; asset++) {
      JumpLaw.move(loading(t, asset, factor), dw, x[asset], logarithmic, n);
    }
  }

  @Override
  public int jumpUniforms() {
    return parameters.jumps().isPresent() ? 2 : 0;
  }

  @Override
  public double jumpChance(double t) {
    return parameters.jumps().chance(t);
  }

  @Override
  public Sizes jumpSizes() {
    return parameters.jumps();
  }

  @Override
  public void jump(double[] sizes, double[][] x, int n) {
    JumpLaw.move(1, sizes, x[0], logarithmic, n);
  }

  @Override
  public List<Double> dividendTimes() {
    return parameters.dividends().stream().map(CashDividend::time).toList();
  }

  @Override
  public void payDividend(int index, double[][] x, int n) {
    parameters.dividends().get(index).pay(x[0], logarithmic, n);
  }

  @Override
  public OptionalDouble cashAmount(int index, int asset) {
    return OptionalDouble.of(parameters.dividends().get(index).amount());
  }

  @Override
  public <C> Optional<C> capability(Class<C> type) {
    return ModelKeys.offer(type, this, this::inputs, () -> this);
  }

  @Override
  public Scheme exactScheme() {
    return new ExactLogScheme(new Lognormal(parameters, true));
  }

  @Override
  public OptionalDouble prepaidForward(int asset, double t) {
    return CashDividend.isAnyBy(parameters.dividends(), t)
        ? OptionalDouble.empty()
        : OptionalDouble.of(parameters.market(asset).forward(t) * discount(t));
  }

  @Override
  public Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    return Optional.of(new Lognormal(parameters.shifted(factor, asset, amount), logarithmic));
  }

  @Override
  public Optional<BlackScholes> blackScholes() {
    return assets() == 1 && parameters.dividends().isEmpty() && !parameters.jumps().isPresent()
        ? Optional.of(diffusionPart())
        : Optional.empty();
  }

  /** Merton's series: given the number of jumps, the price is lognormal. */
  @Override
  public OptionalDouble european(double sign, double strike, double maturity) {
    JumpLaw jumps = parameters.jumps();
    double expected = jumps.intensity() * maturity;
    if (assets() > 1
        || CashDividend.isAnyBy(parameters.dividends(), maturity)
        || expected > MOST_SERIES_JUMPS) {
      return OptionalDouble.empty();
    }
    if (!jumps.isPresent()) {
      return OptionalDouble.of(diffusionPart().european(sign, strike, maturity));
    }
    double forward = parameters.market(0).forward(maturity);
    double variance = diffusionPart().variance(maturity);
    // The put's terms are bounded, so its series can be cut where the Poisson weights end.
    double put =
        Variates.poissonMean(
            expected,
            k ->
                Black.option(
                    -1,
                    forward * Math.exp(k * jumps.logGrowth() - compensator * maturity),
                    strike,
                    variance + k * jumps.volatility() * jumps.volatility()));
    return OptionalDouble.of(
        discount(maturity) * Math.max(0, sign > 0 ? put + forward - strike : put));
  }

  @Override
  public String toString() {
    return parameters.assets() + " at " + parameters.rate();
  }

  Inputs inputs() {
    boolean jumps = !parameters.jumps().equals(JumpLaw.NONE) || this instanceof Merton;
    return assets() > 1
        ? MultiGbm.inputs(parameters)
        : ModelKeys.of(
            jumps ? new Merton.Factory() : new Gbm.Factory(),
            () -> {
              Map<String, Object> keys =
                  ModelKeys.of(
                      parameters.market(0),
                      Asset.VOLATILITY.name(),
                      parameters.assets().get(0).volatility(),
                      CashDividend.KEY.name(),
                      CashDividend.plain(parameters.dividends()));
              keys.putAll(jumps ? parameters.jumps().plain() : Map.of());
              return keys;
            });
  }

  /** The adjoint of the exact steps. */
  Reversal reversal() {
    return new Reversal(
        IntStream.range(0, assets())
            .mapToObj(
                asset ->
                    new Reversal.Part(
                        new ReversedAsset(
                            t -> growth(t, asset), parameters.assets().get(asset).volatility()),
                        new int[] {asset},
                        new double[][] {parameters.correlation().loadings()[asset]}))
            .toList());
  }

  LognormalParameters parameters() {
    return parameters;
  }

  private BlackScholes diffusionPart() {
    return new BlackScholes(parameters.market(0), parameters.assets().get(0).volatility());
  }

  private double growth(double t, int asset) {
    return parameters.rate().at(t)
        - parameters.assets().get(asset).dividendYield().at(t)
        - compensator;
  }

  private double logDrift(double t, int asset) {
    double volatility = parameters.assets().get(asset).volatility().at(t);
    return growth(t, asset) - volatility * volatility / 2;
  }

  private double loading(double t, int asset, int factor) {
    return parameters.assets().get(asset).volatility().at(t)
        * parameters.correlation().loading(asset, factor);
  }

  private void coefficient(double value, double[] x, double[] out, int n) {
    if (logarithmic) {
      Rows.fill(value, out, n);
    } else {
      Rows.scale(value, x, out, n);
    }
  }
}
