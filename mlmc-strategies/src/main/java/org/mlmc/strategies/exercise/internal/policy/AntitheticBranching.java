package org.mlmc.strategies.exercise.internal.policy;

import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;

/**
 * Stratified, antithetic branches, less the quadratic that fixed branches give, whose mean is
 * known. It suits any number of factors.
 */
public final class AntitheticBranching implements Branching {
  private static final int BLOCK = Valuer.BLOCK;

  /** The fixed branches are Gauss and Hermite's three points. */
  private static final double PROBE = Math.sqrt(3);

  /** Curvature is taken out along this many factors at most. */
  private static final int CURVED_FACTORS = 5;

  private final Valuer valuer;
  private final Grid grid;
  private final Stepper stepper;
  private final int pairs;
  private final double[][] branch;
  private final double[][] dw;
  private final double[][] uniforms;
  private final double[][] curvatures;
  private final double[] scratch = new double[BLOCK];

  /**
   * How far each coordinate moves from one branch to the next: multiples of the golden mean's kin.
   */
  private final double[] strides;

  public AntitheticBranching(ExercisePolicy policy, Scenario scenario, int pairs) {
    this.pairs = pairs;
    valuer = new Valuer(policy, scenario);
    grid = scenario.grid();
    stepper = scenario.stepper(BLOCK);
    branch = States.block(scenario.process());
    dw = new double[scenario.process().factors()][BLOCK];
    uniforms = new double[scenario.uniforms()][BLOCK];
    curvatures = new double[Math.min(CURVED_FACTORS, dw.length)][BLOCK];
    strides = new double[dw.length + uniforms.length];
    // The root of x^d = x + 1, whose powers spread points evenly in d - 1 dimensions.
    double ratio = 2;
    for (int iteration = 0; iteration < 30; iteration++) {
      ratio = StrictMath.pow(1 + ratio, 1.0 / Math.max(2, strides.length));
    }
    for (int k = 1; k < strides.length; k++) {
      strides[k] = StrictMath.pow(ratio, -k);
    }
  }

  /** The branches of one step. */
  public static long branches(Scenario scenario, int pairs) {
    return 1 + 2L * pairs + 2L * Math.min(CURVED_FACTORS, scenario.process().factors());
  }

  @Override
  public void expect(
      int step, double[][] x, double[][] offsets, double[] guess, double[] out, int n) {
    measureCurvature(step, x, out, n);
    double h = grid.length(step);
    Rows.fill(0, out, n);
    for (int pair = 0; pair < pairs; pair++) {
      place(pair, offsets, Math.sqrt(h), n);
      Rows.add(0.5 / pairs, branch(step, x, n), out, n);
      for (double[] row : dw) {
        Rows.scale(-1, row, row, n);
      }
      for (double[] row : uniforms) {
        Rows.affine(-1, row, 1, row, n);
      }
      Rows.add(0.5 / pairs, branch(step, x, n), out, n);
      for (int factor = 0; factor < curvatures.length; factor++) {
        double[] curvature = curvatures[factor];
        double[] move = dw[factor];
        for (int i = 0; i < n; i++) {
          out[i] -= curvature[i] * (move[i] * move[i] / h - 1) / pairs;
        }
      }
    }
  }

  /** The coefficient of z^2 along each factor, from branches at 0 and at plus and minus sqrt(3). */
  private void measureCurvature(int step, double[][] x, double[] centre, int n) {
    for (double[] row : dw) {
      Rows.fill(0, row, n);
    }
    for (double[] row : uniforms) {
      Rows.fill(0.5, row, n);
    }
    Rows.copy(branch(step, x, n), centre, n);
    for (int factor = 0; factor < curvatures.length; factor++) {
      Rows.scale(-1.0 / 3, centre, curvatures[factor], n);
      for (int sign = -1; sign <= 1; sign += 2) {
        Rows.fill(sign * PROBE * Math.sqrt(grid.length(step)), dw[factor], n);
        Rows.add(1.0 / 6, branch(step, x, n), curvatures[factor], n);
      }
      Rows.fill(0, dw[factor], n);
    }
  }

  /** The first factor is stratified over its lower half, and the rest follow a shifted sequence. */
  private void place(int pair, double[][] offsets, double deviation, int n) {
    Rows.affine(0.5 / pairs, offsets[0], 0.5 * pair / pairs, dw[0], n);
    for (int k = 1; k < offsets.length; k++) {
      LatticeRule.wrap(
          offsets[k], pair * strides[k], k < dw.length ? dw[k] : uniforms[k - dw.length], n);
    }
    for (double[] row : dw) {
      Normal.quantiles(row, deviation, scratch, row, n);
    }
  }

  private double[] branch(int step, double[][] x, int n) {
    States.copy(x, branch, n);
    stepper.advance(grid.time(step), grid.length(step), branch, dw, uniforms, n);
    valuer.value(step + 1, branch, n);
    return valuer.value;
  }
}
