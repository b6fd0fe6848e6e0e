package org.mlmc.strategies.exercise;

import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;
import org.mlmc.strategies.exercise.internal.policy.Branching;
import org.mlmc.strategies.exercise.internal.policy.States;
import org.mlmc.strategies.exercise.internal.policy.Valuer;

/**
 * One block of paths under one scenario. With V the fitted value, Z what exercise pays, and A the
 * sum so far of E[V after a step] - V before it:
 *
 * <ul>
 *   <li>V today + A at the policy's exercise has the mean of what the policy earns, a lower bound.
 *       It is that payment less the martingale of V, which leaves almost no noise.
 *   <li>V today + the largest Z - V + A over all dates is an upper bound in the mean (Rogers,
 *       "Monte Carlo valuation of American options").
 * </ul>
 */
final class BoundedPaths {
  private static final int BLOCK = Valuer.BLOCK;

  final double[] lower = new double[BLOCK];

  /** The upper bound less the lower. */
  final double[] gap = new double[BLOCK];

  /** 1 if the policy earned anything, and else 0. */
  final double[] paid = new double[BLOCK];

  /**
   * The first time at which the policy's decision is not today's; the maturity if there is none.
   */
  final double[] change = new double[BLOCK];

  private final Valuer valuer;
  private final Grid grid;
  private final double[] weights = new double[BLOCK];
  private final double[] sum = new double[BLOCK];
  private final double[] sumAtExercise = new double[BLOCK];
  private final double[] highest = new double[BLOCK];
  private final boolean[] stopped = new boolean[BLOCK];
  private boolean exercisesToday;

  /** Walks the paths. If this scenario {@code leads}, it steers them too. */
  BoundedPaths(FittedScenario fitted, Steering steering, boolean leads, int n) {
    Scenario scenario = fitted.scenario();
    grid = scenario.grid();
    valuer = new Valuer(fitted.policy(), scenario);
    Branching branching = fitted.branching().get();
    Stepper stepper = scenario.stepper(BLOCK);
    double[][] x = States.today(scenario.process());
    double[] expected = new double[BLOCK];
    Rows.fill(1, weights, n);
    Rows.fill(Double.NEGATIVE_INFINITY, highest, n);
    Rows.fill(grid.time(grid.steps()), change, n);
    valuer.value(0, x, n);
    double today = valuer.value[0];
    exercisesToday = valuer.exercises(0);
    Rows.fill(today, lower, n);
    decide(0, n);
    for (int step = 0; step < grid.steps(); step++) {
      branching.expect(step, x, steering.offsets(step), valuer.value, expected, n);
      for (int i = 0; i < n; i++) {
        double rise = expected[i] - valuer.value[i];
        sum[i] += rise;
        lower[i] += stopped[i] ? 0 : weights[i] * rise;
        expected[i] = stopped[i] ? 0 : Math.max(0, expected[i]) + today;
      }
      if (leads) {
        steering.steer(step, branching, expected, n);
      }
      steering.advance(step, fitted, stepper, x, weights, n);
      valuer.value(step + 1, x, n);
      decide(step + 1, n);
    }
    Rows.combine(1, highest, -1, sumAtExercise, gap, n);
    Rows.multiply(weights, gap, gap, n);
  }

  private void decide(int node, int n) {
    boolean last = node == grid.steps();
    for (int i = 0; i < n; i++) {
      boolean exercises = valuer.exercises(i);
      if (valuer.exercise[i] > 0 || last) {
        highest[i] = Math.max(highest[i], valuer.exercise[i] - valuer.value[i] + sum[i]);
      }
      if (exercises != exercisesToday) {
        change[i] = Math.min(change[i], grid.time(node));
      }
      if (!stopped[i] && (exercises || last)) {
        stopped[i] = true;
        sumAtExercise[i] = sum[i];
        paid[i] = exercises ? 1 : 0;
      }
    }
  }
}
