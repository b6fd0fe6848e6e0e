package org.mlmc.strategies.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Elementary;

/**
 * The tails of a job's outputs under a method, as scouts find them; none if a list is empty.
 *
 * @param first the level that was surveyed
 * @param payoffs by output, the tail on that level
 * @param corrections by output, the tail of the correction to the next level
 */
record Tails(int first, List<Tail> payoffs, List<Tail> corrections) {
  static final Tails NONE = new Tails(0, List.of(), List.of());

  /** How far the scouts go, in standard deviations. They see about two further. */
  private static final double DISTANCE = 4;

  /** The samples under the method's own measure, which find the bulk of the values. */
  private static final int ORDINARY = 64;

  /**
   * Surveys a level and the correction after it, on the usual grids even if the method fixes one.
   * It is empty if the budget ends first.
   */
  static Optional<Tails> survey(Problem problem, Method method, int first) {
    Method scouting = method.withSteps(0).withStream(Streams.TAILS);
    Simulation simulation = problem.simulation(scouting);
    int last = simulation.isExact() ? simulation.completeLevel() : simulation.deepestLevel();
    Scouts base = new Scouts(problem, scouting, problem.uniforms(), grids -> grids.base(first));
    List<Tail> payoffs = survey(base, method.tilt(), method.tilt().offset());
    if (first >= last) {
      return Optional.of(new Tails(first, payoffs, List.of())).filter(tails -> base.allReturned());
    }
    Scouts next =
        new Scouts(
            problem, scouting, problem.uniforms(), grids -> grids.correction(first + 1, first));
    return Optional.of(new Tails(first, payoffs, survey(next, method.tilt(), 0)))
        .filter(tails -> base.allReturned() && next.allReturned());
  }

  private static List<Tail> survey(Scouts scouts, Tilt tilt, double offset) {
    double[] drift = scouts.drift(tilt);
    scouts.send(drift, ORDINARY);
    scouts.explore(DISTANCE);
    List<Scouts.Sample> samples = scouts.samples();
    int outputs = samples.isEmpty() ? 0 : samples.get(0).values.length;
    double[] weights = new double[samples.size()];
    double[][] values = new double[outputs][weights.length];
    double halfSquare = scouts.halfSquare(drift);
    for (int i = 0; i < weights.length; i++) {
      Scouts.Sample sample = samples.get(i);
      double logRatio = Math.min(500, halfSquare - Vectors.dot(drift, sample.motion));
      weights[i] = Elementary.exp(-logRatio - sample.logDensity);
      for (int output = 0; output < outputs; output++) {
        values[output][i] =
            Elementary.exp(logRatio) * (sample.values[output] - (output == 0 ? offset : 0));
      }
    }
    return Arrays.stream(values).map(row -> Tail.of(row, weights)).toList();
  }

  /**
   * The {@link Tail#risk} of a rung. What rare paths add to a correction is taken to fall by {@code
   * decay} with each level.
   */
  double risk(Rung rung, int output, long samples, double decay) {
    List<Tail> tails = rung.coarseLevel() < 0 ? payoffs : corrections;
    return tails.isEmpty()
        ? 0
        : tails.get(output).risk(samples)
            / Math.pow(decay, 2 * Math.max(0, rung.coarseLevel() - first));
  }
}
