package org.mlmc.strategies.exercise;

import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;

/**
 * Takes a block of paths over one step, and estimates without bias each path's expected value after
 * the step. The estimate is from stratified, antithetic branches, less the quadratic that fixed
 * branches give, whose mean is known. It belongs to one thread.
 */
final class Transition {
  private static final int BLOCK = Valuer.BLOCK;
  private static final double PROBE = Math.sqrt(3);

  /** Curvature is taken out along this many factors at most. */
  private static final int CURVED_FACTORS = 5;

  final Valuer valuer;

  private final Grid grid;
  private final Stepper stepper;
  private final RandomStream random = new RandomStream(0);
  private final int pairs;
  private final double[][] branch;
  private final double[][] dw;
  private final double[][] uniforms;
  private final double[][] shifts;
  private final double[][] curvatures;
  private final double[] scratch = new double[BLOCK];

  /**
   * How far each coordinate moves from one branch to the next: multiples of the golden mean's kin.
   */
  private final double[] strides;

  Transition(Policy policy, Scenario scenario, int pairs) {
    this.pairs = pairs;
    valuer = new Valuer(policy, scenario);
    grid = scenario.grid();
    stepper = scenario.stepper(BLOCK);
    branch = new double[scenario.process().initialState().length][BLOCK];
    dw = new double[scenario.process().factors()][BLOCK];
    uniforms = new double[scenario.uniforms()][BLOCK];
    shifts = new double[dw.length + uniforms.length][BLOCK];
    curvatures = new double[Math.min(CURVED_FACTORS, dw.length)][BLOCK];
    strides = new double[shifts.length];
    double ratio =
        2; // The root of x^d = x + 1, whose powers spread points evenly in d - 1 dimensions.
    for (int iteration = 0; iteration < 30; iteration++) {
      ratio = StrictMath.pow(1 + ratio, 1.0 / Math.max(2, strides.length));
    }
    for (int k = 1; k < strides.length; k++) {
      strides[k] = StrictMath.pow(ratio, -k);
    }
  }

  /** The time steps that {@link #expect} and {@link #advance} take together, per path. */
  static long cost(Scenario scenario, int pairs) {
    return 2 + 2L * pairs + 2L * Math.min(CURVED_FACTORS, scenario.process().factors());
  }

  /** Moves the paths over a step, on the random numbers of a key. */
  void advance(int step, long key, double[][] x) {
    random.restart(RandomStream.key(key, 2L * step));
    for (double[] row : dw) {
      random.normals(row, BLOCK, Math.sqrt(grid.length(step)));
    }
    for (double[] row : uniforms) {
      random.uniforms(row, BLOCK);
    }
    stepper.advance(grid.time(step), grid.length(step), x, dw, uniforms, BLOCK);
  }

  /**
   * Writes the expected value after a step from x, on random numbers that {@link #advance} never
   * uses.
   */
  void expect(int step, long key, double[][] x, double[] out) {
    random.restart(RandomStream.key(key, 2L * step + 1));
    for (double[] row : shifts) {
      random.uniforms(row, BLOCK);
    }
    measureCurvature(step, x, out);
    double h = grid.length(step);
    Rows.fill(0, out, BLOCK);
    for (int pair = 0; pair < pairs; pair++) {
      place(pair, Math.sqrt(h));
      Rows.add(0.5 / pairs, branch(step, x), out, BLOCK);
      for (double[] row : dw) {
        Rows.scale(-1, row, row, BLOCK);
      }
      for (double[] row : uniforms) {
        Rows.affine(-1, row, 1, row, BLOCK);
      }
      Rows.add(0.5 / pairs, branch(step, x), out, BLOCK);
      for (int factor = 0; factor < curvatures.length; factor++) {
        double[] curvature = curvatures[factor];
        double[] move = dw[factor];
        for (int i = 0; i < BLOCK; i++) {
          out[i] -= curvature[i] * (move[i] * move[i] / h - 1) / pairs;
        }
      }
    }
  }

  /** The coefficient of z^2 along each factor, from branches at 0 and at plus and minus sqrt(3). */
  private void measureCurvature(int step, double[][] x, double[] centre) {
    for (double[] row : dw) {
      Rows.fill(0, row, BLOCK);
    }
    for (double[] row : uniforms) {
      Rows.fill(0.5, row, BLOCK);
    }
    Rows.copy(branch(step, x), centre, BLOCK);
    for (int factor = 0; factor < curvatures.length; factor++) {
      Rows.scale(-1.0 / 3, centre, curvatures[factor], BLOCK);
      for (int sign = -1; sign <= 1; sign += 2) {
        Rows.fill(sign * PROBE * Math.sqrt(grid.length(step)), dw[factor], BLOCK);
        Rows.add(1.0 / 6, branch(step, x), curvatures[factor], BLOCK);
      }
      Rows.fill(0, dw[factor], BLOCK);
    }
  }

  /** The first factor is stratified over its lower half, and the rest follow a shifted sequence. */
  private void place(int pair, double deviation) {
    Rows.affine(0.5 / pairs, shifts[0], 0.5 * pair / pairs, dw[0], BLOCK);
    for (int k = 1; k < shifts.length; k++) {
      double[] row = k < dw.length ? dw[k] : uniforms[k - dw.length];
      double[] shift = shifts[k];
      double move = pair * strides[k];
      for (int i = 0; i < BLOCK; i++) {
        double sum = shift[i] + move;
        row[i] = 0x1p-53 + (1 - 0x1p-52) * (sum - Math.floor(sum));
      }
    }
    for (double[] row : dw) {
      Normal.quantiles(row, deviation, scratch, row, BLOCK);
    }
  }

  private double[] branch(int step, double[][] x) {
    for (int c = 0; c < x.length; c++) {
      Rows.copy(x[c], branch[c], BLOCK);
    }
    stepper.advance(grid.time(step), grid.length(step), branch, dw, uniforms, BLOCK);
    valuer.value(step + 1, branch);
    return valuer.value;
  }
}
