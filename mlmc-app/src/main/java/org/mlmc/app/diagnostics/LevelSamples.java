package org.mlmc.app.diagnostics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;

/**
 * The same number of plain samples on every level of a job.
 *
 * @param status {@code FIXED}, or why the sampling stopped early
 * @param rungs the base and then each correction, as far as they have samples
 * @param completeLevel the first level whose grid holds all the option's dates
 * @param weakOrder as the scheme declares it; infinite if the scheme is exact
 * @param paths some paths on a fine grid
 */
record LevelSamples(
    Status status, List<Rung> rungs, int completeLevel, double weakOrder, SamplePaths paths) {
  /** By default levels go on to this many steps, which shows the rates within seconds. */
  private static final int USUAL_STEPS = 256;

  /** A slope needs two points, however many steps the complete level has. */
  private static final int FEWEST_CORRECTIONS = 2;

  static LevelSamples take(Problem problem, int refinement, OptionalInt finest, long samples) {
    Simulation simulation =
        problem.simulation(
            Method.plain().withRefinement(refinement).withOutputs(Method.Outputs.PRICE));
    int usual = usualFinestLevel(simulation, refinement);
    Map<Rung, Long> totals = new LinkedHashMap<>();
    for (int level = 0; level <= finest.orElse(usual); level++) {
      totals.put(
          level == 0 ? simulation.base(0) : simulation.correction(level, level - 1), samples);
    }
    Status status = problem.extend(totals) ? Status.FIXED : problem.stopped().orElseThrow();
    return new LevelSamples(
        status,
        totals.keySet().stream().takeWhile(rung -> rung.samples() > 0).toList(),
        simulation.completeLevel(),
        simulation.weakOrder(),
        SamplePaths.draw(simulation.scenarios(usual).get(0), problem.seed()));
  }

  /** Whether finer levels have no bias to correct. */
  boolean isExact() {
    return !Double.isFinite(weakOrder);
  }

  private static int usualFinestLevel(Simulation simulation, int refinement) {
    int level =
        Math.min(simulation.completeLevel() + FEWEST_CORRECTIONS, simulation.deepestLevel());
    while (level < simulation.deepestLevel()
        && simulation.grid(level).steps() > 0
        && simulation.grid(level).steps() * refinement <= USUAL_STEPS) {
      level++;
    }
    return level;
  }
}
