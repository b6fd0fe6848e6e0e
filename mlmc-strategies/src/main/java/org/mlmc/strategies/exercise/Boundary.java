package org.mlmc.strategies.exercise;

import java.util.Arrays;
import java.util.Optional;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;

/**
 * How near today's state is to the exercise boundary, as the time within which a tenth of the paths
 * cross it. Steps and bumps must be small beside that, or the price and its gamma would be those of
 * another contract, however little they change from grid to grid.
 *
 * @param share that time, as a share of the maturity
 * @param level of the grid on which it was found
 * @param horizon the share of the maturity that the pilot looked at closely
 */
record Boundary(double share, int level, double horizon) {
  static final Boundary FAR = new Boundary(1, 0, 1);

  /**
   * Drift outruns noise after (volatility / drift)^2 years. The horizon is so many of those times,
   * since near the money all is decided within a few of them.
   */
  private static final double DRIFT_TIMES = 1e3;

  /** A decision within less than this horizon is worth less than rounding. */
  private static final double LEAST_HORIZON = 1e-12;

  /** The pilot's steps start at about this share of the horizon. */
  private static final double PILOT_SCALE = 1e-5;

  private static final int PILOT_PATHS = 128;
  private static final double QUANTILE = 0.1;

  /**
   * The pilot's own long steps move the boundary by up to 3% of the deviation at maturity, and by
   * half as much on each further level. Beyond this share, today's state is three times as far.
   */
  private static final double RESOLVED = 3e-3;

  private static final int DEEPEST = 3;

  /** The budget must hold so many more pilots like the last, or no finer one is tried. */
  private static final int ROOM = 64;

  /** From this share on, even steps do as well. */
  private static final double EVEN = 0.1;

  /**
   * A tenth of the paths cross a boundary that is 1.64 of their deviations away, and a usual bump
   * is 0.15 of the deviation at maturity. Scaled by this times the root of the share, two bumps
   * reach three quarters of the way.
   */
  private static final double BUMP = 4;

  /** Finds it by a pilot on steps that grow quickly; empty if the run stopped first. */
  static Optional<Boundary> find(Problem problem, int grade) {
    for (int level = 0; ; level++) {
      long before = problem.cost();
      Optional<Boundary> found = find(problem, grade, level);
      if (found.isEmpty()
          || !found.get().isStraddled()
          || level == DEEPEST
          || problem.remainingCost() / ROOM < problem.cost() - before) {
        return found;
      }
    }
  }

  private static Optional<Boundary> find(Problem problem, int grade, int level) {
    double maturity = problem.option().maturity();
    double horizon = horizon(problem);
    Optional<Bounds> pilot =
        Bounds.of(
            problem,
            new Recipe(level, grade, PILOT_SCALE * horizon * maturity, 1, Method.Outputs.PRICE));
    if (pilot.isEmpty() || !problem.spend(PILOT_PATHS * pilot.get().sampleCost())) {
      return Optional.empty();
    }
    FittedScenario fitted = pilot.get().scenarios().get(0);
    Grid grid = pilot.get().grid();
    int factors = fitted.scenario().process().factors();
    RandomStream random = new RandomStream(RandomStream.key(problem.seed(), Long.MIN_VALUE));
    double[][] increments = new double[grid.steps() * factors][PILOT_PATHS];
    double[][] uniforms = new double[pilot.get().uniforms()][PILOT_PATHS];
    for (int row = 0; row < increments.length; row++) {
      random.normals(increments[row], PILOT_PATHS, Math.sqrt(grid.length(row / factors)));
    }
    Arrays.stream(uniforms).forEach(row -> random.uniforms(row, PILOT_PATHS));
    Steering steering = new Steering(fitted, increments, uniforms, true);
    double[] times =
        Arrays.copyOf(new BoundedPaths(fitted, steering, true, PILOT_PATHS).change, PILOT_PATHS);
    Arrays.sort(times);
    return Optional.of(
        new Boundary(times[(int) (QUANTILE * PILOT_PATHS)] / maturity, level, horizon));
  }

  private static double horizon(Problem problem) {
    Process process = problem.process();
    double maturity = problem.option().maturity();
    double forward =
        process.prepaidForward(0, maturity).orElse(process.spot(0)) / process.discount(maturity);
    double noisy = Math.pow(problem.spread() / Math.log(forward / process.spot(0)), 2);
    return noisy > 0 ? Math.max(LEAST_HORIZON, Math.min(1, DRIFT_TIMES * noisy)) : 1;
  }

  /** The first recipe, for an option of a given maturity. */
  Recipe recipe(double maturity) {
    double near = Math.max(share, nearest());
    double timeScale = share < EVEN ? 2 * near * maturity : Double.POSITIVE_INFINITY;
    return new Recipe(
        Math.max(0, level - 1),
        0,
        timeScale,
        Math.min(1, BUMP * Math.sqrt(near)),
        Method.Outputs.ALL);
  }

  /** Whether the bumps may lie on both sides of the boundary. */
  boolean isStraddled() {
    return share < nearest();
  }

  private double nearest() {
    return horizon * RESOLVED / (1 << (2 * level));
  }
}
