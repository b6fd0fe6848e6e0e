package org.mlmc.strategies.estimator.internal.error;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.strategies.estimator.internal.sampling.PilotMixture;
import org.mlmc.strategies.estimator.internal.sampling.Rungs;
import org.mlmc.strategies.estimator.internal.sampling.Streams;
import org.mlmc.strategies.estimator.internal.sampling.Vectors;

/** Looks for rare paths, with pilots that are shifted far out in many directions. */
public final class TailSurvey {
  /** How far the pilots go, in standard deviations. They see about two further. */
  private static final double DISTANCE = 4;

  /** The samples under the method's own measure, which find the bulk of the values. */
  private static final int ORDINARY = 64;

  /** A rung with so many samples has cost several times what its own survey would. */
  private static final long WORTH_A_SURVEY = 4096;

  /**
   * Pilots that only graze a region underrate it. So under importance sampling, this many more
   * follow the outlier that matters most.
   */
  private static final int PURSUITS = 2;

  /** An outlier is so many times the mean size. */
  private static final double OUTLIER = 100;

  /** It keeps the exponential of a likelihood ratio finite. */
  private static final double LARGEST_LOG_RATIO = 500;

  private TailSurvey() {}

  /**
   * The tails as they are now known; empty if the budget ends first. The first level and its
   * correction stand for all, until what they show becomes the largest part of a finer rung's
   * error. That rung is then surveyed itself, since a long step can have far heavier tails than the
   * model.
   */
  public static Optional<Tails> update(
      Problem problem, LevelErrors errors, int first, List<Rung> rungs) {
    Method method = errors.simulation().method();
    // A shift moves all steps alike, so it finds a single jump only on a grid of few steps.
    boolean jumps = problem.jumpChance() < 1;
    if (errors.tails().surveys().isEmpty()) {
      Simulation usual = problem.simulation(pilot(method));
      int level = jumps ? 0 : first;
      int last = usual.isExact() ? usual.completeLevel() : usual.deepestLevel();
      Optional<Tails> base = survey(problem, method, level, -1).map(Tails.NONE::and);
      return level >= last
          ? base
          : base.flatMap(tails -> survey(problem, method, level + 1, level).map(tails::and));
    }
    Tails tails = errors.tails();
    for (Rung rung : jumps || method.steps() > 0 ? List.<Rung>of() : rungs) {
      if (rung.samples() >= WORTH_A_SURVEY
          && !tails.covers(rung)
          && IntStream.range(0, problem.outputs())
              .anyMatch(k -> errors.variance(rung, k) > errors.sampled(rung, k))) {
        tails =
            survey(problem, method, rung.level(), rung.coarseLevel()).map(tails::and).orElse(tails);
      }
    }
    return Optional.of(tails);
  }

  /** Pilots walk the usual grids even if the method fixes one. */
  private static Method pilot(Method method) {
    return method.withSteps(0).withStream(Streams.TAILS);
  }

  private static Optional<Tails.Survey> survey(
      Problem problem, Method method, int fine, int coarse) {
    PilotMixture pilots =
        new PilotMixture(
            problem, pilot(method), problem.uniforms(), grids -> Rungs.of(grids, fine, coarse));
    double[] drift = pilots.drift(method.tilt());
    double offset = coarse < 0 ? method.tilt().offset() : 0;
    pilots.send(drift, ORDINARY);
    pilots.explore(DISTANCE);
    if (!method.tilt().drift().isEmpty()
        && problem.simulation(pilot(method)).grid(fine).steps() > 2) {
      pilots.exploreTimings(drift);
      for (int round = 0; round < PURSUITS && pilots.allReturned(); round++) {
        weigh(pilots, drift, offset)
            .gravest()
            .ifPresent(
                sample -> pilots.send(pilots.driftTo(pilots.samples().get(sample)), ORDINARY));
      }
    }
    if (!pilots.allReturned()) {
      return Optional.empty();
    }
    Weighted seen = weigh(pilots, drift, offset);
    List<Tail> tails =
        Arrays.stream(seen.values()).map(row -> Tail.of(row, seen.chances())).toList();
    return Optional.of(new Tails.Survey(fine, coarse, tails));
  }

  private static Weighted weigh(PilotMixture pilots, double[] drift, double offset) {
    List<PilotMixture.Sample> samples = pilots.samples();
    double[] weights = new double[samples.size()];
    double[][] values = new double[samples.get(0).values.length][weights.length];
    double halfSquare = pilots.halfSquare(drift);
    for (int i = 0; i < weights.length; i++) {
      PilotMixture.Sample sample = samples.get(i);
      double logRatio = Math.min(LARGEST_LOG_RATIO, halfSquare - Vectors.dot(drift, sample.motion));
      weights[i] = Elementary.exp(-logRatio - sample.logDensity);
      for (int output = 0; output < values.length; output++) {
        values[output][i] =
            Elementary.exp(logRatio) * (sample.values[output] - (output == 0 ? offset : 0));
      }
    }
    return new Weighted(values, weights);
  }

  /** The pilots as samples of the method: their values by output, and the chance of each. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Weighted(double[][] values, double[] chances) {
    /** Of the outliers of the price, the one that adds most to its mean. */
    Optional<Integer> gravest() {
      IntToDoubleFunction mass = i -> chances[i] * Math.abs(values[0][i]);
      double mean = IntStream.range(0, chances.length).mapToDouble(mass).sum();
      return IntStream.range(0, chances.length)
          .filter(i -> Math.abs(values[0][i]) > OUTLIER * mean)
          .boxed()
          .max(Comparator.comparingDouble(mass::applyAsDouble));
    }
  }
}
