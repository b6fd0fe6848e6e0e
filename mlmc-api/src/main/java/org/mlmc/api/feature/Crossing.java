package org.mlmc.api.feature;

import org.mlmc.api.numerics.Elementary;

/**
 * The chance that a Brownian bridge reaches a barrier. If it has length h and variance v per year,
 * and its ends are at distances a and b, that is exp(-2 a b / (v h)).
 */
final class Crossing {
  /** An exponent at which the chance is below the rounding of 1. */
  private static final double FAR = 40;

  private Crossing() {}

  /** Multiplies {@code alive} by the chance of not crossing. It overwrites {@code from}. */
  static void survive(
      double[] from, double[] to, double[] variance, double length, double[] alive, int n) {
    for (int i = 0; i < n; i++) {
      from[i] = Math.min(FAR, from[i] * to[i] / (0.5 * length * variance[i] + Elementary.TINY));
    }
    escape(from, alive, n);
  }

  /** See {@link BarrierRecorder.Chance}. Both ends are taken from the barrier. */
  static boolean slopes(double from, double to, double variance, double[] out) {
    double exponent = 2 * from * to / (variance + Elementary.TINY);
    if (!(exponent > 0 && exponent < FAR)) {
      return false;
    }
    double share = exponent < 1e-6 ? 1 : exponent / (Elementary.exp(exponent) - 1);
    out[0] = share / from;
    out[1] = share / to;
    out[2] = -share / variance;
    return true;
  }

  /**
   * exp(-x) is the 64th power of a Taylor polynomial, which needs no table and so is vectorised.
   */
  private static void escape(double[] exponents, double[] alive, int n) {
    for (int i = 0; i < n; i++) {
      double r = exponents[i] * (-1.0 / 64);
      double p = Math.fma(r, 1.0 / 362880, 1.0 / 40320);
      p = Math.fma(p, r, 1.0 / 5040);
      p = Math.fma(p, r, 1.0 / 720);
      p = Math.fma(p, r, 1.0 / 120);
      p = Math.fma(p, r, 1.0 / 24);
      p = Math.fma(p, r, 1.0 / 6);
      p = Math.fma(p, r, 0.5);
      p = Math.fma(p, r, 1);
      p = Math.fma(p, r, 1);
      p *= p;
      p *= p;
      p *= p;
      p *= p;
      p *= p;
      alive[i] *= 1 - p * p;
    }
  }
}
