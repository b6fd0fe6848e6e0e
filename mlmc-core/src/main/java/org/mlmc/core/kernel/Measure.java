package org.mlmc.core.kernel;

import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * Applies a {@link Tilt} to a block's increments, and weights its values by the likelihood ratio.
 */
final class Measure {
  private final Noise noise;
  private final double offset;

  /** The drift per year, by row of the increments; empty under the pricing measure. */
  private final double[] drifts;

  private final double[] likelihood;

  Measure(Tilt tilt, Noise noise, int capacity) {
    this.noise = noise;
    offset = tilt.offset();
    drifts = new double[tilt.drift().isEmpty() ? 0 : noise.increments.length];
    likelihood = new double[drifts.length > 0 ? capacity : 0];
    int factors = noise.layout.factors;
    for (int row = 0; row < drifts.length; row++) {
      for (int period = 0; period < Tilt.PERIODS; period++) {
        drifts[row] +=
            Tilt.share(noise.grid, row / factors, period)
                * tilt.drift().get(period * factors + row % factors);
      }
    }
  }

  /** Adds the drift d to each increment w, so that ln L = -sum of d (w + d h / 2). */
  void shift(int n) {
    if (drifts.length == 0) {
      return;
    }
    Rows.fill(0, likelihood, n);
    double constant = 0;
    for (int row = 0; row < drifts.length; row++) {
      double move = drifts[row] * noise.grid.length(row / noise.layout.factors);
      Rows.add(-drifts[row], noise.increments[row], likelihood, n);
      Rows.affine(1, noise.increments[row], move, noise.increments[row], n);
      constant -= 0.5 * drifts[row] * move;
    }
    Rows.affine(1, likelihood, constant, likelihood, n);
    Elementary.exp(likelihood, likelihood, n);
  }

  /** Weights a difference of payoffs. */
  void weigh(double[] values, int n) {
    if (drifts.length > 0) {
      Rows.multiply(likelihood, values, values, n);
    }
  }

  /** Weights a payoff, about its usual value. */
  void weighPayoff(double[] values, int n) {
    if (drifts.length > 0) {
      Rows.affine(1, values, -offset, values, n);
      weigh(values, n);
      Rows.affine(1, values, offset, values, n);
    }
  }

  /** Each path's Brownian increment over a period, at an index as in {@link Tilt#drift}. */
  double[] motion(int index, int n) {
    int factors = noise.layout.factors;
    double[] sum = new double[n];
    for (int step = 0; step < noise.grid.steps(); step++) {
      Rows.add(
          Tilt.share(noise.grid, step, index / factors),
          noise.increment(step, index % factors),
          sum,
          n);
    }
    return sum;
  }
}
