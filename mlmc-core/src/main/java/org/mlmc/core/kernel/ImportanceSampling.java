package org.mlmc.core.kernel;

import java.util.List;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/** Applies a {@link Tilt} to a block's noise, and weights its values by the likelihood ratio. */
final class ImportanceSampling {
  /** The uniform numbers that {@link Normal#quantile} takes. */
  private static final double LOWEST = 0x1p-64;

  private static final double HIGHEST = 1 - 0x1p-53;

  private final Noise noise;
  private final double offset;

  /** The drift per year, by source and step, of the sources that the tilt names. */
  private final double[][] drifts;

  private final double[] likelihood;
  private final double[] increments;
  private final double[] work;

  ImportanceSampling(Tilt tilt, Noise noise, int capacity) {
    this.noise = noise;
    offset = tilt.offset();
    List<Double> drift = tilt.drift();
    if (drift.size() > Tilt.PERIODS * sources()) {
      throw new IllegalArgumentException("a tilt has more drifts than the job has sources");
    }
    drifts = new double[(drift.size() + Tilt.PERIODS - 1) / Tilt.PERIODS][noise.grid.steps()];
    likelihood = new double[drifts.length > 0 ? capacity : 0];
    increments = new double[noise.layout.uniforms() > 0 ? capacity : 0];
    work = new double[increments.length];
    for (int k = 0; k < drift.size(); k++) {
      for (int step = 0; step < noise.grid.steps(); step++) {
        drifts[k / Tilt.PERIODS][step] +=
            Tilt.share(noise.grid, step, k % Tilt.PERIODS) * drift.get(k);
      }
    }
  }

  int sources() {
    return noise.layout.factors + noise.layout.uniforms();
  }

  /** Adds the drift d to each increment w, so that ln L = -sum of d (w + d h / 2). */
  void shift(int n) {
    if (drifts.length == 0) {
      return;
    }
    Rows.fill(0, likelihood, n);
    double constant = 0;
    for (int source = 0; source < drifts.length; source++) {
      for (int step = 0; step < noise.grid.steps(); step++) {
        double drift = drifts[source][step];
        if (drift != 0) {
          double move = drift * noise.grid.length(step);
          double[] row = increments(source, step, n);
          Rows.add(-drift, row, likelihood, n);
          Rows.affine(1, row, move, row, n);
          constant -= 0.5 * drift * move;
          if (source >= noise.layout.factors) {
            putBack(source, step, n);
          }
        }
      }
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

  /**
   * Adds each path's moves to the places from {@code first} on, by index as in {@link Tilt#drift}.
   */
  void addMotions(double[][] motions, int first, int n) {
    for (int source = 0; source < sources(); source++) {
      for (int step = 0; step < noise.grid.steps(); step++) {
        double[] row = increments(source, step, n);
        for (int period = 0; period < Tilt.PERIODS; period++) {
          double share = Tilt.share(noise.grid, step, period);
          double[] motion = motions[source * Tilt.PERIODS + period];
          for (int i = 0; i < n && share > 0; i++) {
            motion[first + i] += share * row[i];
          }
        }
      }
    }
  }

  /** A factor's own increments, or those that a row of uniform numbers stands for. */
  private double[] increments(int source, int step, int n) {
    if (source < noise.layout.factors) {
      return noise.increment(step, source);
    }
    Normal.quantiles(
        uniforms(source, step), Math.sqrt(noise.grid.length(step)), work, increments, n);
    return increments;
  }

  private void putBack(int source, int step, int n) {
    double[] row = uniforms(source, step);
    double scale = 1 / Math.sqrt(noise.grid.length(step));
    for (int i = 0; i < n; i++) {
      row[i] = Math.max(LOWEST, Math.min(HIGHEST, Normal.cdf(scale * increments[i])));
    }
  }

  private double[] uniforms(int source, int step) {
    return noise.uniforms[step * noise.layout.uniforms() + source - noise.layout.factors];
  }
}
