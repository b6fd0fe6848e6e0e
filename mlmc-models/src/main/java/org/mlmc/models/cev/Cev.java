package org.mlmc.models.cev;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.mlmc.api.dynamics.Equations;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.models.composite.Parts;
import org.mlmc.models.distribution.Variates;
import org.mlmc.models.formula.BlackScholes;
import org.mlmc.models.formula.MarketEquations;
import org.mlmc.models.formula.MarketModel;
import org.mlmc.models.formula.ModelKeys;
import org.mlmc.models.lognormal.CashDividend;
import org.mlmc.models.market.Market;

/**
 * Constant elasticity of variance: dS = (rate - dividend yield) S dt + sigma S^beta dW, absorbed at
 * 0. Its vega is to sigma.
 *
 * @param market the spot, rate and yield
 * @param sigma the scale of the diffusion; the volatility today is sigma spot^(beta - 1)
 * @param beta the elasticity, from 0 to 1. Above 1 the discounted price would be no martingale.
 */
public record Cev(Market market, double sigma, double beta)
    implements MarketModel, DiffusionDerivative, ExactTransition {
  private static final Parameter<Double> SIGMA =
      Parameter.of("sigma", Types.number().atLeast(0), "The diffusion is sigma S^beta.");
  static final Parameter<Double> BETA =
      Parameter.of(
          "beta",
          Types.number().atLeast(0).atMost(1),
          "The elasticity; 1 is lognormal, and 0 is normal.");

  /**
   * From this chance of absorption on, the hits that a stepping scheme misses are taken to set its
   * weak order. Rarer ones move a price by about a millionth of the strike at most.
   */
  private static final double TELLING_ABSORPTION = 1e-6;

  /** Keeps the incomplete gamma function's argument finite as sigma nears 0. */
  private static final double LARGEST_GAMMA_ARGUMENT = 1e100;

  /**
   * Schroder's series takes about 14 sqrt(noncentrality) incomplete gamma functions, each slower as
   * that grows. Beyond this, a normal approximation takes its place.
   */
  private static final double LARGEST_NONCENTRALITY = 1e5;

  private static final Model EQUATIONS =
      Model.of(
          e -> {
            Expression s = e.nonNegative(e.price(Market.SPOT.name(), 1));
            e.evolve(
                s,
                MarketEquations.growth(e).times(s),
                e.input(SIGMA.name(), 0).times(elastic(e, s)));
          });

  /** Validates the model. */
  public Cev {
    SIGMA.check(sigma);
    BETA.check(beta);
  }

  @Override
  public double[] initialState() {
    return new double[] {market.spot()};
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    equations().drift(t, x, out, n);
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    equations().diffusion(t, x, factor, out, n);
  }

  @Override
  public void diffusionDerivative(
      double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
    equations().diffusionDerivative(t, x, factor, direction, out, n);
  }

  @Override
  public void constrain(double[][] x, int n) {
    Rows.positivePart(1, x[0], 0, x[0], n);
  }

  @Override
  public boolean staysPositive() {
    return beta == 1 || sigma == 0;
  }

  /** Below beta = 1/2, Milstein's correction grows without bound as the price nears 0. */
  @Override
  public List<String> preferredSchemes() {
    return List.of("exact", beta >= 0.5 || beta == 0 ? "milstein" : "euler");
  }

  @Override
  public Scheme exactScheme() {
    return new SquaredBessel(this);
  }

  /**
   * Absorption counts from a chance of one in a million, at the lower of the spot and the forward.
   */
  @Override
  public double weakOrderLimit(double maturity) {
    if (staysPositive() || maturity == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double distance =
        Math.pow(Math.min(market.spot(), market.forward(maturity)), 1 - beta)
            / ((1 - beta) * sigma);
    double absorbed =
        Gamma.regularizedGammaQ(
            0.5 / (1 - beta),
            Math.min(LARGEST_GAMMA_ARGUMENT, distance * distance / (2 * maturity)));
    return absorbed > TELLING_ABSORPTION ? 0.5 : Double.POSITIVE_INFINITY;
  }

  @Override
  public Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    return Optional.of(
        new Cev(
            market.shifted(factor, amount),
            sigma + (factor == RiskFactor.VOLATILITY ? amount : 0),
            beta));
  }

  @Override
  public <C> Optional<C> capability(Class<C> type) {
    return ModelKeys.offer(
        type, this, () -> ModelKeys.of(new Factory(), this::keys), this::equations);
  }

  @Override
  public Optional<BlackScholes> blackScholes() {
    return staysPositive()
        ? Optional.of(new BlackScholes(market, Curve.flat(sigma)))
        : Optional.empty();
  }

  /** Schroder, "Computing the constant elasticity of variance option pricing formula". */
  @Override
  public OptionalDouble european(double sign, double strike, double maturity) {
    double forward = market.forward(maturity);
    if (staysPositive() || beta > SquaredBessel.HIGHEST_BETA || maturity == 0 || strike == 0) {
      return OptionalDouble.of(
          discount(maturity) * Black.option(sign, forward, strike, sigma * sigma * maturity));
    }
    double power = 2 * (1 - beta);
    double clock = clock(power, maturity);
    double x = 4 * Math.pow(forward, power) / (power * power * clock);
    double y = 4 * Math.pow(strike, power) / (power * power * clock);
    double call =
        forward * (1 - chiSquared(y, 2 + 2 / power, x)) - strike * chiSquared(x, 2 / power, y);
    return OptionalDouble.of(
        discount(maturity) * Math.max(0, sign > 0 ? call : call - forward + strike));
  }

  /**
   * The forward price for a maturity is a CEV process without drift, on this clock: the integral of
   * sigma^2 (the growth from t to the maturity)^power.
   */
  private double clock(double power, double maturity) {
    double clock = 0;
    double from = 0;
    for (double end :
        Stream.concat(breakTimes().stream().filter(t -> t < maturity), Stream.of(maturity))
            .sorted()
            .toList()) {
      double exponent = power * market.growth(from) * (end - from);
      clock =
          clock * Math.exp(exponent)
              + sigma
                  * sigma
                  * (end - from)
                  * (exponent == 0 ? 1 : Math.expm1(exponent) / exponent);
      from = end;
    }
    return clock;
  }

  /** The noncentral chi-squared distribution function. */
  private static double chiSquared(double at, double degrees, double noncentrality) {
    if (noncentrality > LARGEST_NONCENTRALITY) {
      // Sankaran, "Approximations to the non-central chi-square distribution": a power of it is all
      // but normal.
      double mean = degrees + noncentrality;
      double half = degrees + 2 * noncentrality;
      double h = 1 - 2.0 / 3 * mean * (degrees + 3 * noncentrality) / (half * half);
      double p = half / (mean * mean);
      double m = (h - 1) * (1 - 3 * h);
      return Normal.cdf(
          (Math.expm1(h * Math.log(at / mean)) - h * p * (h - 1 - 0.5 * (2 - h) * m * p))
              / (h * Math.sqrt(2 * p) * (1 + 0.5 * m * p)));
    }
    return Variates.poissonMean(
        noncentrality / 2, k -> Gamma.regularizedGammaP(degrees / 2 + k, at / 2));
  }

  /** S^beta, and 0 once the price is absorbed. */
  static Expression elastic(Equations e, Expression price) {
    return price.power(e.input(BETA.name(), 1)).times(price.above(0));
  }

  private Map<String, Object> keys() {
    return ModelKeys.of(market, SIGMA.name(), sigma, BETA.name(), beta);
  }

  private Model equations() {
    return EQUATIONS.with(keys());
  }

  /** Registers {@code cev}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "cev",
          "Constant elasticity of variance, absorbed at zero.",
          Market.SPOT,
          Market.RATE,
          Market.DIVIDEND_YIELD,
          SIGMA,
          BETA,
          CashDividend.KEY);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("spot", 100, "rate", 0.05, "sigma", 2, "beta", 0.5);
    }

    @Override
    public Process create(Arguments arguments) {
      return Parts.withCashDividends(
          new Cev(Market.of(arguments), arguments.get(SIGMA), arguments.get(BETA)), arguments);
    }
  }
}
