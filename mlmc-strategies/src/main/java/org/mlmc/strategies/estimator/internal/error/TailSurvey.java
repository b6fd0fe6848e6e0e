package org.mlmc.strategies.estimator.internal.error;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.strategies.estimator.internal.sampling.Mixture;
import org.mlmc.strategies.estimator.internal.sampling.PilotMixture;
import org.mlmc.strategies.estimator.internal.sampling.Rungs;
import org.mlmc.strategies.estimator.internal.sampling.Streams;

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

  /** So many levels finer, a step smooths too little to change a tail. */
  private static final int SHARPER = 3;

  /** More samples than a job that is well tuned takes. */
  private static final long MANY = 1 << 22;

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
    // A leg that a long step smooths has a far heavier tail on a sum's finer first level.
    int sharper = Math.min(rungs.get(0).level(), first + SHARPER);
    if (problem.hasParts()
        && !jumps
        && method.steps() == 0
        && sharper > first + 1
        && !tails.covers(errors.simulation().base(sharper))) {
      tails = survey(problem, method, sharper, -1).map(tails::and).orElse(tails);
    }
    if (isBlind(problem, errors.with(tails), first, rungs)) {
      tails = survey(problem, method, reaching(errors, first), -1).map(tails::and).orElse(tails);
    }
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

  /**
   * Whether a leg or a cash flow has shown nothing, and has been looked for only on long steps,
   * which may not reach where it pays.
   */
  public static boolean isBlind(Problem problem, LevelErrors errors, int first, List<Rung> rungs) {
    Rung base = rungs.get(0);
    return !errors.simulation().isExact()
        && errors.simulation().method().steps() == 0
        && base.samples() > 0
        && !errors.tails().covers(errors.simulation().base(reaching(errors, first)))
        && IntStream.range(problem.outputs(), problem.outputs() + base.extraOutputs())
            .anyMatch(k -> errors.tally(base, k).mean() == 0 && errors.variance(base, k) == 0);
  }

  private static int reaching(LevelErrors errors, int first) {
    return Math.min(first + SHARPER, errors.simulation().deepestLevel());
  }

  /** Whether no usual number of samples on a level would show enough of a method's rare paths. */
  public static boolean isHopeless(Problem problem, Method method, int level) {
    return pilots(problem, method.withOutputs(Method.Outputs.PRICE), level, -1)
        .filter(
            seen -> {
              double[] values = new double[problem.outputs()];
              values[0] = seen.price();

              return seen.risk(0, MANY) > Math.pow(problem.target(0, values), 2);
            })
        .isPresent();
  }

  /** Pilots walk the usual grids even if the method fixes one. */
  private static Method pilot(Method method) {
    return method.withSteps(0).withStream(Streams.TAILS);
  }

  private static Optional<Tails.Survey> survey(
      Problem problem, Method method, int fine, int coarse) {
    return pilots(problem, method, fine, coarse).map(seen -> new Tails.Survey(fine, coarse, seen));
  }

  /**
   * The pilots of a fine level less a coarse one, which is -1 for none; empty if the budget ends
   * first.
   */
  private static Optional<Reweighed> pilots(Problem problem, Method method, int fine, int coarse) {
    PilotMixture pilots =
        new PilotMixture(
            problem, pilot(method), problem.uniforms(), grids -> Rungs.of(grids, fine, coarse));
    Mixture mixture = pilots.mixture(method.tilt());
    double offset = coarse < 0 ? method.tilt().offset() : 0;
    mixture.drifts().forEach(drift -> pilots.send(drift, ORDINARY));
    if (mixture.unshifted() > 0) {
      pilots.send(new double[pilots.metric.length], ORDINARY / 2);
    }
    pilots.explore(DISTANCE);
    if (!method.tilt().drift().isEmpty()
        && problem.simulation(pilot(method)).grid(fine).steps() > 2) {
      pilots.exploreTimings(mixture.drifts().get(0));
      for (int round = 0; round < PURSUITS && pilots.allReturned(); round++) {
        new Reweighed(pilots, mixture, offset)
            .gravest()
            .ifPresent(sample -> pilots.send(pilots.driftTo(sample), ORDINARY));
      }
    }
    return pilots.allReturned()
        ? Optional.of(new Reweighed(pilots, mixture, offset))
        : Optional.empty();
  }
}
