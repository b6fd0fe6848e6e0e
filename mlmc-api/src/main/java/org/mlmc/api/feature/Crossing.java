package org.mlmc.api.feature;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * The chance that a Brownian bridge reaches a barrier. If it has length h and variance v per year,
 * and its ends are at distances a and b, that is exp(-2 a b / (v h)).
 */
final class Crossing {
  /** An exponent at which the chance is below the rounding of 1. */
  private static final double FAR = 40;

  /** Keeps the odds of a crossing finite where a path has no chance left. */
  private static final double DEAD = 1e-14;

  private Crossing() {}

  /** Multiplies {@code alive} by the chance of not crossing. It overwrites {@code from}. */
  static void survive(
      double[] from, double[] to, double[] variance, double length, double[] alive, int n) {
    for (int i = 0; i < n; i++) {
      from[i] = Math.min(FAR, from[i] * to[i] / (0.5 * length * variance[i] + Elementary.TINY));
    }
    escape(from, alive, n);
  }

  /**
   * See {@link BarrierRecorder.Chance}. Row 0 holds the end's distance from the barrier, and row 1
   * the start's.
   *
   * @param away the sign of a move away from the barrier
   */
  static void slopes(double away, double[] variance, double length, double[][] rows, int n) {
    double[] to = rows[0];
    double[] from = rows[1];
    double[] work = rows[2];
    double[] odds = rows[3];
    Rows.copy(from, work, n);
    Rows.fill(1, odds, n);
    survive(work, to, variance, length, odds, n);
    for (int i = 0; i < n; i++) {
      odds[i] = (1 - odds[i]) / ((odds[i] + DEAD) * (0.5 * length * variance[i] + DEAD * DEAD));
    }
    for (int i = 0; i < n; i++) {
      work[i] = -odds[i] * from[i] * to[i] / (variance[i] + DEAD * DEAD);
    }
    Rows.scale(away, odds, odds, n);
    Rows.multiply(odds, to, to, n);
    Rows.multiply(odds, from, from, n);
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
