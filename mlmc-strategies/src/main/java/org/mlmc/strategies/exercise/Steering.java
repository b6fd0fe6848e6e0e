package org.mlmc.strategies.exercise;

import java.util.Arrays;
import java.util.Optional;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;
import org.mlmc.strategies.exercise.internal.policy.Branching;
import org.mlmc.strategies.exercise.internal.policy.JumpStratum;
import org.mlmc.strategies.exercise.internal.policy.Valuer;

/**
 * The random numbers of one block, under importance sampling. Each step's normal numbers get the
 * mean E[Z V] / (E[V] + V0), where V is the fitted value after the step and V0 today's. That is an
 * even mixture of the pricing measure and the one without variance, so about half of the paths end
 * in the money, and none weighs much over 2. Rare jumps are made common too.
 *
 * <p>The first scenario sets the means as it goes. The bumped ones then follow the same numbers.
 */
final class Steering {
  private static final int BLOCK = Valuer.BLOCK;

  /** No mean is beyond so many deviations, which the branches could not vouch for. */
  private static final double FARTHEST = 3;

  /** A path has at least this many jumps in the mean. */
  private static final double JUMPS = 0.25;

  private final FittedScenario leader;
  private final Grid grid;
  private final double[][] increments;
  private final double[][] uniforms;
  private final boolean isOn;
  private final int factors;
  private final int perStep;

  /** By step, the logarithm of the likelihood ratio of its normal numbers. */
  private final double[][] logRatios;

  private final double[][] dw;
  private final double[][] placed;
  private final double[] work = new double[BLOCK];

  /** Takes over the numbers of {@link Bounds#evaluate}. */
  Steering(FittedScenario leader, double[][] increments, double[][] uniforms, boolean isOn) {
    this.leader = leader;
    this.increments = increments;
    this.uniforms = uniforms;
    this.isOn = isOn;
    grid = leader.scenario().grid();
    factors = leader.scenario().process().factors();
    perStep = leader.scenario().uniforms();
    logRatios = new double[grid.steps()][increments.length == 0 ? 0 : increments[0].length];
    dw = new double[factors][BLOCK];
    placed = new double[perStep][BLOCK];
  }

  /** The offsets for a step's branches. */
  double[][] offsets(int step) {
    int first = grid.steps() * perStep + step * (factors + perStep);
    return Arrays.copyOfRange(uniforms, first, first + factors + perStep);
  }

  /**
   * Shifts a step's normal numbers.
   *
   * @param scales each path's E[V] + V0, or 0 to leave it alone
   */
  void steer(int step, Branching branching, double[] scales, int n) {
    double root = Math.sqrt(grid.length(step));
    for (int factor = 0;
        factor < factors && isOn && branching.slope(factor).isPresent();
        factor++) {
      double[] slope = branching.slope(factor).orElseThrow();
      double[] row = increments[step * factors + factor];
      for (int i = 0; i < n; i++) {
        double mean =
            scales[i] > 0 ? Math.max(-FARTHEST, Math.min(FARTHEST, slope[i] / scales[i])) : 0;
        logRatios[step][i] -= mean * (row[i] / root + 0.5 * mean);
        row[i] += mean * root;
      }
    }
  }

  /** Moves a scenario's paths over a step, and multiplies their weights by its likelihood ratio. */
  void advance(
      int step, FittedScenario fitted, Stepper stepper, double[][] x, double[] weights, int n) {
    Grid own = fitted.scenario().grid();
    for (int factor = 0; factor < factors; factor++) {
      Rows.scale(
          Math.sqrt(own.length(step) / grid.length(step)),
          increments[step * factors + factor],
          dw[factor],
          n);
    }
    for (int k = 0; k < perStep; k++) {
      Rows.copy(uniforms[step * perStep + k], placed[k], n);
    }
    Optional<JumpStratum> stratum = fitted.strata().get(step);
    Optional<JumpStratum> lead = leader.strata().get(step);
    if (stratum.isPresent() && lead.isPresent()) {
      double wanted = isOn ? JUMPS * grid.length(step) / grid.time(grid.steps()) : 0;
      jump(stratum.get(), Math.max(lead.get().chance(), wanted), weights, n);
    }
    Elementary.exp(logRatios[step], work, n);
    Rows.multiply(work, weights, weights, n);
    stepper.advance(own.time(step), own.length(step), x, dw, placed, n);
  }

  /** Gives a share of the paths a jump, which is the same in all scenarios. */
  private void jump(JumpStratum stratum, double share, double[] weights, int n) {
    double[] row = placed[stratum.row()];
    for (int i = 0; i < n; i++) {
      boolean jumps = row[i] < share;
      weights[i] *= jumps ? stratum.chance() / share : (1 - stratum.chance()) / (1 - share);
      row[i] = stratum.place(jumps ? row[i] / share : (row[i] - share) / (1 - share), jumps);
    }
  }
}
