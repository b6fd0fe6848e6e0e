package org.mlmc.core.internal.path;

import java.util.Arrays;
import java.util.List;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.core.internal.layout.CorrelatedBridges;

/** Applies a {@link Tilt} to a block's noise, and weights its values by the likelihood ratio. */
public final class ImportanceSampling {

  private final Noise noise;
  private final Tilt tilt;

  /** The drift per year, by part, source and step, of the sources that the tilt names. */
  private final double[][][] drifts;

  private final boolean shifts;

  /** By part, 1 on the paths that take its drift, and else 0. */
  private final double[][] members;

  /** By part, the logarithm of its density over that of the pricing measure. */
  private final double[][] logDensities;

  /** The noise's uniform numbers, and for a mixture a last row that chooses each path's part. */
  private final double[][] drawn;

  private final double[] likelihood;
  private final double[] increments;
  private final double[] work;

  public ImportanceSampling(Tilt tilt, Noise noise, int capacity) {
    this.noise = noise;
    this.tilt = tilt;
    shifts = !tilt.drift().isEmpty();
    drifts = new double[tilt.shares().size()][][];
    Arrays.setAll(drifts, part -> byStep(tilt.part(part)));
    likelihood = new double[shifts ? capacity : 0];
    members = new double[drifts.length][tilt.isMixture() ? capacity : 0];
    logDensities = new double[drifts.length][likelihood.length];
    increments = new double[noise.layout.uniforms() > 0 ? capacity : 0];
    work = new double[increments.length];
    drawn = Arrays.copyOf(noise.uniforms, noise.uniforms.length + uniforms(tilt));
    Arrays.fill(drawn, noise.uniforms.length, drawn.length, new double[members[0].length]);
  }

  /** The uniform numbers that a sample takes for a tilt, beside those of its steps. */
  public static int uniforms(Tilt tilt) {
    return tilt.isMixture() ? 1 : 0;
  }

  /** The length of a drift in which every source has a part. */
  public int places() {
    return tilt.periods() * sources();
  }

  private int sources() {
    return noise.layout.factors + noise.layout.uniforms();
  }

  /**
   * Draws a block, and adds a drift d to each increment. A part's density at the increments w is
   * then the exponential of the sum of d (w - d h / 2), and L is one over the mean of the
   * densities.
   */
  public void sample(Sampler sampler, long first, int n) {
    sampler.fill(first, n, noise.increments, drawn);
    if (!shifts) {
      return;
    }
    double below = 0;
    for (int part = 0; part < drifts.length; part++) {
      Rows.fill(0, logDensities[part], n);
      double above = below + tilt.shares().get(part);
      double[] choices = tilt.isMixture() ? drawn[drawn.length - 1] : new double[0];
      for (int i = 0; i < Math.min(n, choices.length); i++) {
        members[part][i] = choices[i] >= below && choices[i] < above ? 1 : 0;
      }
      below = above;
    }
    double[] constants = new double[drifts.length];
    for (int source = 0; source < drifts[0].length; source++) {
      for (int step = 0; step < noise.grid.steps(); step++) {
        shift(source, step, constants, n);
      }
    }
    Rows.fill(tilt.unshifted(), likelihood, n);
    for (int part = 0; part < drifts.length; part++) {
      Rows.affine(1, logDensities[part], constants[part], logDensities[part], n);
      Elementary.exp(logDensities[part], logDensities[part], n);
      Rows.add(tilt.shares().get(part), logDensities[part], likelihood, n);
    }
    for (int i = 0; i < n; i++) {
      likelihood[i] = 1 / likelihood[i];
    }
  }

  private void shift(int source, int step, double[] constants, int n) {
    boolean moves = false;
    for (double[][] part : drifts) {
      moves |= part[source][step] != 0;
    }
    if (!moves) {
      return;
    }
    double[] row = increments(source, step, n);
    for (int part = 0; part < drifts.length; part++) {
      double move = drifts[part][source][step] * noise.grid.length(step);
      if (tilt.isMixture()) {
        Rows.add(move, members[part], row, n);
      } else {
        Rows.affine(1, row, move, row, n);
      }
      constants[part] -= 0.5 * drifts[part][source][step] * move;
    }
    for (int part = 0; part < drifts.length; part++) {
      Rows.add(drifts[part][source][step], row, logDensities[part], n);
    }
    if (source >= noise.layout.factors) {
      putBack(source, step, n);
    }
  }

  private double[][] byStep(List<Double> drift) {
    if (drift.size() > places()) {
      throw new IllegalArgumentException("a tilt has more drifts than the job has sources");
    }
    int periods = tilt.periods();
    double[][] rates = new double[(drift.size() + periods - 1) / periods][noise.grid.steps()];
    for (int k = 0; k < drift.size(); k++) {
      for (int step = 0; step < noise.grid.steps(); step++) {
        rates[k / periods][step] += tilt.overlap(noise.grid, step, k % periods) * drift.get(k);
      }
    }
    return rates;
  }

  /** Weights a difference of payoffs. */
  public void weigh(double[] values, int n) {
    if (shifts) {
      Rows.multiply(likelihood, values, values, n);
    }
  }

  /** Weights a payoff, about its usual value. */
  public void weighPayoff(double[] values, int n) {
    if (shifts) {
      Rows.affine(1, values, -tilt.offset(), values, n);
      weigh(values, n);
      Rows.affine(1, values, tilt.offset(), values, n);
    }
  }

  /**
   * Adds each path's moves to the places from {@code first} on, by index as in {@link Tilt#drift}.
   */
  public void addMotions(double[][] motions, int first, int n) {
    for (int source = 0; source < sources(); source++) {
      for (int step = 0; step < noise.grid.steps(); step++) {
        double[] row = increments(source, step, n);
        for (int period = 0; period < tilt.periods(); period++) {
          double share = tilt.overlap(noise.grid, step, period);
          double[] motion = motions[source * tilt.periods() + period];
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
    CorrelatedBridges.toUniforms(
        1 / Math.sqrt(noise.grid.length(step)), increments, uniforms(source, step), n);
  }

  private double[] uniforms(int source, int step) {
    return noise.uniforms[step * noise.layout.uniforms() + source - noise.layout.factors];
  }
}
