package org.mlmc.strategies.exercise.internal.policy;

import java.util.Optional;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;

/**
 * Branches on a shifted lattice, for a step of one or two factors. The normal numbers are drawn
 * WIDTH times too wide and weighted back, which makes the integrand smooth and periodic, so that a
 * few points give several digits. Branches with a jump are a stratum of their own.
 */
public final class LatticeBranching implements Branching {
  private static final int BLOCK = Valuer.BLOCK;

  /**
   * For one widened coordinate and for two. Wider is smoother, but wastes more points on the tails.
   * With these, the smallest lattices get a normal number's first two moments to about 1e-4.
   */
  private static final double[] WIDTHS = {3.2, 2.6};

  private final Quadrature quadrature;
  private final Valuer valuer;
  private final Grid grid;
  private final Stepper stepper;
  private final boolean sharesOffsets;
  private final double[][] branch;
  private final double[][] dw;
  private final double[][] uniforms;
  private final double[][] slopes;
  private final double[] weights = new double[BLOCK];
  private final double[] scratch = new double[BLOCK];

  /** If {@code sharesOffsets}, all paths take the first one's offsets, which spares much work. */
  public LatticeBranching(ExercisePolicy policy, Quadrature quadrature, boolean sharesOffsets) {
    this.quadrature = quadrature;
    this.sharesOffsets = sharesOffsets;
    Scenario scenario = quadrature.scenario;
    valuer = new Valuer(policy, scenario);
    grid = scenario.grid();
    stepper = scenario.stepper(BLOCK);
    branch = States.block(scenario.process());
    dw = new double[scenario.process().factors()][BLOCK];
    uniforms = new double[scenario.uniforms()][BLOCK];
    slopes = new double[dw.length][BLOCK];
  }

  @Override
  public void expect(
      int step, double[][] x, double[][] offsets, double[] guess, double[] out, int n) {
    Rows.copy(guess, out, n);
    for (double[] row : slopes) {
      Rows.fill(0, row, n);
    }
    Optional<JumpStratum> stratum = quadrature.strata.get(step);
    double jumpChance = stratum.map(JumpStratum::chance).orElse(0.0);
    for (int jumps = 0; jumps < (stratum.isPresent() ? 2 : 1); jumps++) {
      LatticeRule rule = quadrature.rule(step, jumps == 1);
      double share = (jumps == 1 ? jumpChance : 1 - jumpChance) / rule.size;
      for (int point = 0; point < rule.size; point++) {
        place(step, point, jumps == 1, offsets, sharesOffsets ? 1 : n);
        if (sharesOffsets) {
          share(n);
        }
        States.copy(x, branch, n);
        stepper.advance(grid.time(step), grid.length(step), branch, dw, uniforms, n);
        valuer.value(step + 1, branch, n);
        Rows.combine(share, valuer.value, -share, guess, scratch, n);
        Rows.multiply(weights, scratch, scratch, n);
        Rows.add(1, scratch, out, n);
        for (int factor = 0; factor < dw.length && !sharesOffsets; factor++) {
          Rows.addProduct(dw[factor], scratch, slopes[factor], n);
        }
      }
    }
    for (double[] row : slopes) {
      Rows.scale(1 / Math.sqrt(grid.length(step)), row, row, n);
    }
  }

  @Override
  public Optional<double[]> slope(int factor) {
    return Optional.of(slopes[factor]);
  }

  /** Writes the random numbers of one branch, and its weights. */
  private void place(int step, int point, boolean jumps, double[][] offsets, int n) {
    LatticeRule rule = quadrature.rule(step, jumps);
    // The coordinates that matter most come first: with a jump, its last number, which is its size.
    int count = offsets.length;
    for (int rank = 0; rank < count; rank++) {
      int k = jumps ? (rank + count - 1) % count : rank;
      LatticeRule.wrap(
          offsets[k],
          rule.coordinate(point, rank),
          k < dw.length ? dw[k] : uniforms[k - dw.length],
          n);
    }
    Optional<JumpStratum> stratum = quadrature.strata.get(step);
    int last = uniforms.length - 1;
    boolean hasSize = jumps && stratum.orElseThrow().row() < last;
    double width = WIDTHS[Math.min(WIDTHS.length, dw.length + (hasSize ? 1 : 0)) - 1];
    Rows.fill(0, weights, n);
    for (double[] row : dw) {
      widen(width, row, n);
      Rows.scale(Math.sqrt(grid.length(step)), row, row, n);
    }
    if (hasSize) {
      widen(width, uniforms[last], n);
      for (int i = 0; i < n; i++) {
        uniforms[last][i] = Math.max(0x1p-53, Math.min(1 - 0x1p-53, Normal.cdf(uniforms[last][i])));
      }
    }
    Elementary.exp(weights, weights, n);
    if (stratum.isPresent()) {
      double[] row = uniforms[stratum.get().row()];
      for (int i = 0; i < n; i++) {
        row[i] = stratum.get().place(row[i], jumps);
      }
    }
  }

  /** Turns uniform numbers into wide normal ones, and adds the logarithm of their weight. */
  private void widen(double width, double[] row, int n) {
    Normal.quantiles(row, width, scratch, row, n);
    double logWidth = Elementary.log(width);
    double fall = 0.5 * (1 - 1 / (width * width));
    double[] logWeights = weights;
    for (int i = 0; i < n; i++) {
      logWeights[i] += logWidth - fall * row[i] * row[i];
    }
  }

  private void share(int n) {
    Rows.fill(weights[0], weights, n);
    for (double[] row : dw) {
      Rows.fill(row[0], row, n);
    }
    for (double[] row : uniforms) {
      Rows.fill(row[0], row, n);
    }
  }
}
