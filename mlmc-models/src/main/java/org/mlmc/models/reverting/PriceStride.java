package org.mlmc.models.reverting;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * What a step of some length does to a log price, given its variance at the ends. With I the
 * variance's integral over the step, the log price moves by
 *
 * <pre>growth h - I / 2 + (rho / sigma) (v' - v - kappa theta h + kappa I) + sqrt((1 - rho^2) I) Z.
 * </pre>
 *
 * <p>I is taken as its mean given the ends, and what it varies by joins the variance of the last
 * term, the residual shock. That leaves a bias of second order.
 */
record PriceStride(SquareRootSteps.Stride variance, double rho) {
  static PriceStride of(Reversion reversion, double rho, double length) {
    return new PriceStride(SquareRootSteps.Stride.of(reversion, length), rho);
  }

  /** The move for each unit of v' - v. */
  double leverage() {
    return rho / variance.reversion().sigma();
  }

  /** The move for each unit of I. */
  double loading() {
    return variance.reversion().kappa() * rho / variance.reversion().sigma() - 0.5;
  }

  /** The move per year that neither the growth nor the path has a part in. */
  double drift() {
    return -leverage() * variance.reversion().kappa() * variance.reversion().theta();
  }

  /** The residual shock's variance for each unit of I. */
  double share() {
    return 1 - rho * rho + loading() * loading() * variance.integralVariance();
  }

  /** Writes I and the residual shock's variance, which is never quite 0. */
  void measure(double[] from, double[] to, double[] integral, double[] shockVariance, int n) {
    variance.integrate(from, to, integral, n);
    Rows.positivePart(share(), integral, 0, shockVariance, n);
    Rows.affine(1, shockVariance, Elementary.TINY, shockVariance, n);
  }
}
