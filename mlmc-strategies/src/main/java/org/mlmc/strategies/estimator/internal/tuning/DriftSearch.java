package org.mlmc.strategies.estimator.internal.tuning;

import java.util.Arrays;
import java.util.Optional;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Rows;
import org.mlmc.strategies.estimator.internal.error.Reweighed;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;
import org.mlmc.strategies.estimator.internal.sampling.Mixture;
import org.mlmc.strategies.estimator.internal.sampling.PilotMixture;
import org.mlmc.strategies.estimator.internal.sampling.Streams;

/**
 * Finds the drifts that minimise the estimator's second moment, for any payoff. Pilots go out in
 * all directions until they see the payoff move, and then follow the mixture that fits what they
 * saw.
 */
final class DriftSearch {
  /** The samples under each new guess of the drift. */
  private static final int FOLLOWERS = 256;

  /** How far the pilots go, in standard deviations. */
  private static final double[] DISTANCES = {2.5, 5, 7.5, 10, 13, 16};

  private static final double GLANCE = 4;

  /** A payoff that this many unshifted samples show needs only one round of exploring, not two. */
  private static final double COMMON = 4 * TallyErrors.ENOUGH_HITS;

  private static final int MOST_ROUNDS = 12;

  /** The search ends when the drift moves by less than this, in standard deviations squared. */
  private static final double SETTLED = 0.1;

  /** Below this share of the usual value, the payoff's mean distance from it changes no digit. */
  private static final double NO_DIGIT = 1e-11;

  /** Values within this share of each other count as one. */
  private static final double SAME = 0.01;

  private final PilotMixture pilots;
  private final double offset;
  private final boolean hasParts;

  /**
   * A drift of uniform numbers does less on each finer grid, so it needs the search's to be the
   * finest.
   */
  private final boolean movesUniforms;

  private SecondMoment objective;

  DriftSearch(Problem problem, Method method, int level, Rung.Draws unshifted) {
    Simulation simulation = problem.simulation(method);
    movesUniforms = simulation.isExact() && level == simulation.completeLevel();

    hasParts = problem.hasParts();
    offset = usualValue(unshifted.unweighted(0));
    // A shift that took no account of jumps could hide them.
    int uniforms = movesUniforms || problem.jumpChance() < 1 ? problem.uniforms() : 0;
    pilots =
        new PilotMixture(
            problem, method.withStream(Streams.DRIFT_SEARCH), uniforms, grids -> grids.base(level));
    pilots.pool(new double[pilots.metric.length], unshifted);
    objective = new SecondMoment(pilots, offset, movesUniforms);
  }

  /** The best tilt; empty if no pilot saw the payoff move. */
  Optional<Tilt> find() {
    int roundsLeft = objective.hits() >= COMMON ? 1 : 2;
    for (int k = 0; k < DISTANCES.length && roundsLeft > 0; k++) {
      pilots.explore(DISTANCES[k]);
      objective = new SecondMoment(pilots, offset, movesUniforms);
      roundsLeft -= objective.hits() > 0 ? 1 : 0;
    }
    if (objective.hits() == 0) {
      return Optional.empty();
    }
    Mixture mixture = new MixtureFit(pilots, objective).best();
    boolean settled = false;
    for (int round = 0; round < MOST_ROUNDS / mixture.drifts().size() && !settled; round++) {
      Mixture followed = mixture;
      followed
          .drifts()
          .forEach(
              drift ->
                  pilots.send(drift, FOLLOWERS / Integer.highestOneBit(followed.drifts().size())));
      objective = new SecondMoment(pilots, offset, movesUniforms);
      mixture = new MixtureFit(pilots, objective).best();
      settled =
          mixture.drifts().stream()
              .allMatch(next -> followed.drifts().stream().anyMatch(drift -> isNear(drift, next)));
    }
    // One region is best served by all the paths, if no leg or cash flow needs the others.
    boolean isSole = mixture.drifts().size() == 1 && !hasParts;
    return Optional.of(pilots.tilt(isSole ? Mixture.of(mixture.drifts().get(0)) : mixture, offset));
  }

  /** Sends one round of pilots, which shows whether a search could pay. */
  void glance() {
    pilots.explore(GLANCE);
    objective = new SecondMoment(pilots, offset, movesUniforms);
  }

  /**
   * The samples, as a power of two, after which those that a tilt has yet to show leave at most a
   * variance.
   */
  double samplesToSee(Tilt tilt, double variance) {
    Reweighed seen = new Reweighed(pilots, pilots.mixture(tilt), tilt.offset());
    long samples = 1;
    while (samples < Long.MAX_VALUE / 2 && seen.risk(0, samples) > variance) {
      samples *= 2;
    }
    return (double) samples;
  }

  private boolean isNear(double[] drift, double[] other) {
    double[] gap = new double[drift.length];
    Rows.combine(1, drift, -1, other, gap, gap.length);
    return 2 * pilots.halfSquare(gap) < SETTLED;
  }

  /**
   * Whether the search saw the payoff move, but too rarely to change a digit of its usual value.
   */
  boolean isConstant() {
    return objective.hits() > 0 && objective.meanSize() < NO_DIGIT * Math.abs(offset);
  }

  /** Whether the search went all the way out, and saw the payoff move nowhere. */
  boolean sawNothing() {
    return objective.meanSize() < SecondMoment.NOTHING && pilots.allReturned();
  }

  /** The value that most samples share to within rounding, or else 0. */
  private static double usualValue(double[] payoffs) {
    double[] sorted = payoffs.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    double spread = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    if (spread > SAME * Math.abs(median)) {
      return 0;
    }
    // A smoothed payoff only nears its usual value, from one side.
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    return median - low < SAME * (high - low)
        ? low
        : high - median < SAME * (high - low) ? high : median;
  }
}
