package org.mlmc.models.reverting;

import org.mlmc.api.dynamics.Equations;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;

/**
 * The parameters of a mean-reverting factor x, whose drift is kappa (theta - x).
 *
 * @param kappa the speed of reversion per year
 * @param theta the level that it reverts to
 * @param sigma the scale of its diffusion
 */
public record Reversion(double kappa, double theta, double sigma) {
  static final Parameter<Double> KAPPA =
      Parameter.of("kappa", Types.number().atLeast(0), "The speed of reversion per year.");
  static final Parameter<Double> THETA =
      Parameter.of("theta", Types.rate(), "The level that the rate reverts to.");
  static final Parameter<Double> SIGMA =
      Parameter.of("sigma", Types.volatility(), "The scale of the reverting factor's diffusion.");

  /**
   * Below this kappa h, {@link #durationIntegral} takes its series, which is right to 3e-15 there.
   * The closed form cancels, and loses a factor 1 / (kappa h) of accuracy.
   */
  private static final double INTEGRAL_SERIES_LIMIT = 1e-3;

  /**
   * The same for {@link #durationSquareIntegral}, which cancels twice and so changes over later.
   * Its series is right to 1e-12 there.
   */
  private static final double SQUARE_INTEGRAL_SERIES_LIMIT = 1e-2;

  /** Validates the parameters. */
  public Reversion {
    KAPPA.check(kappa);
    THETA.check(theta);
    SIGMA.check(sigma);
  }

  /** (1 - exp(-kappa h)) / kappa: what a unit of x adds to its integral over a time h. */
  double duration(double h) {
    return kappa * h == 0 ? h : -Math.expm1(-kappa * h) / kappa;
  }

  /** The integral of {@link #duration} from 0 to h. */
  double durationIntegral(double h) {
    double x = kappa * h;
    return x < INTEGRAL_SERIES_LIMIT
        ? h * h * (0.5 - x * (1.0 / 6 - x * (1.0 / 24 - x / 120)))
        : (h - duration(h)) / kappa;
  }

  /** The integral of the square of {@link #duration} from 0 to h. */
  double durationSquareIntegral(double h) {
    double x = kappa * h;
    return x < SQUARE_INTEGRAL_SERIES_LIMIT
        ? h * h * h * (1.0 / 3 - x * (0.25 - x * (7.0 / 60 - x * (1.0 / 24 - x * 31 / 2520))))
        : (durationIntegral(h) - duration(h) * duration(h) / 2) / kappa;
  }

  /** The mean of the integral of x over a time h. */
  double meanIntegral(double x, double h) {
    return x * duration(h) + kappa * theta * durationIntegral(h);
  }

  /**
   * Solves dx = (inflow - kappa x) dt over a time h, and adds a multiple of x's integral to a sum.
   */
  void flow(double inflow, double h, double[] x, double weight, double[] sum, int n) {
    double duration = duration(h);
    Rows.add(weight * duration, x, sum, n);
    Rows.affine(1, sum, weight * inflow * durationIntegral(h), sum, n);
    Rows.affine(1 - kappa * duration, x, inflow * duration, x, n);
  }

  /** Declares kappa and theta, and returns a factor's drift. */
  static Expression drift(Equations e, Expression x) {
    return e.input(KAPPA.name(), 0).times(e.input(THETA.name(), 0).minus(x));
  }

  Reversion withSigma(double value) {
    return new Reversion(kappa, theta, value);
  }
}
