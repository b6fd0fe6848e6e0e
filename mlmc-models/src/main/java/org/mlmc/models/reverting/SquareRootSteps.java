package org.mlmc.models.reverting;

import org.mlmc.api.numerics.Rows;
import org.mlmc.models.distribution.ChiSquaredQuantiles;

/**
 * Exact steps of a square-root factor x. After a time h it is c times a noncentral chi-squared
 * number, with c = sigma^2 (1 - e^(-kappa h)) / (4 kappa), 4 kappa theta / sigma^2 degrees of
 * freedom and the noncentrality x e^(-kappa h) / c. It belongs to one thread.
 */
final class SquareRootSteps {

  private final ChiSquaredQuantiles quantiles;
  private final double[] lambdas;
  private final double[] normals;
  private final double[] work;

  SquareRootSteps(ChiSquaredQuantiles quantiles, int capacity) {
    this.quantiles = quantiles;
    lambdas = new double[capacity];
    normals = new double[capacity];
    work = new double[capacity];
  }

  static double degrees(Reversion reversion) {
    return 4 * reversion.kappa() * reversion.theta() / (reversion.sigma() * reversion.sigma());
  }

  /** Writes the factor after a step, from a Brownian increment. The two rows of x must differ. */
  void step(Stride stride, double[] x, double[] dw, double[] next, int n) {
    double scale = stride.scale();
    Rows.scale(stride.decay() / scale, x, lambdas, n);
    Rows.scale(1 / Math.sqrt(stride.length()), dw, normals, n);
    quantiles.surprises(lambdas, normals, work, next, n);
    Rows.combine(scale, next, stride.decay(), x, next, n);
    Rows.affine(1, next, stride.inflow(), next, n);
  }

  /**
   * What a step of some length does to the factor.
   *
   * @param duration see {@link Reversion#duration}
   * @param weight tanh(kappa h / 2) / kappa: that of each end in the factor's integral
   */
  record Stride(Reversion reversion, double length, double duration, double decay, double weight) {
    static Stride of(Reversion reversion, double length) {
      double duration = reversion.duration(length);
      double decay = 1 - reversion.kappa() * duration;
      return new Stride(reversion, length, duration, decay, duration / (1 + decay));
    }

    /** The c of the transition law. */
    double scale() {
      return reversion.sigma() * reversion.sigma() * duration / 4;
    }

    /** The mean after a step from 0. */
    double inflow() {
      return reversion.kappa() * reversion.theta() * duration;
    }

    /** The factor's integral if both ends are 0. */
    double floor() {
      return reversion.theta() * (length - 2 * weight);
    }

    /**
     * The factor's integral given its ends, in the mean. It is exact for the path without noise.
     */
    void integrate(double[] from, double[] to, double[] out, int n) {
      Rows.combine(weight, from, weight, to, out, n);
      Rows.affine(1, out, floor(), out, n);
    }

    /** The variance of that integral, per unit of it: h^2 sigma^2 / 12 for a short step. */
    double integralVariance() {
      double kappaH = reversion.kappa() * length;
      double share =
          kappaH < 0.01
              ? length * length / 12
              : (1 - 2 * weight / length) / (reversion.kappa() * reversion.kappa());
      return reversion.sigma() * reversion.sigma() * share;
    }
  }
}
