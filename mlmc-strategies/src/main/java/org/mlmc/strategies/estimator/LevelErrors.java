package org.mlmc.strategies.estimator;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.strategies.estimator.internal.error.Errors;

/**
 * Says what the sampling error of a level is: the largest of what its samples show, and of what
 * they may have missed. It only reads; its answers follow from the tallies and from its components.
 *
 * @param dependence how a rung's samples are taken to depend on each other
 * @param tails what pilots found of rare paths
 * @param retired the same job with larger bumps, whose samples of the price still count
 * @param isRandom false if equal samples are known to be the truth
 * @param hasJumps whether the model has jumps
 * @param isContinuous whether the payoff is known to be continuous in the path
 * @param leverage by output, the largest weight of a bumped price if the payoff may jump; else 0
 */
record LevelErrors(
    Simulation simulation,
    Function<Rung, Dependence> dependence,
    Tails tails,
    List<Simulation> retired,
    boolean isRandom,
    boolean hasJumps,
    boolean isContinuous,
    List<Double> leverage) {
  /** Once so many outliers are due, a level is taken to have shown them. */
  private static final double OUTLIERS_DUE = 3;

  // The paths that may have been missed, and how many must be seen for that doubt to start fading.
  // Lower values let rare knock-outs under jumps through in DeskJobsStudy.
  private static final double MISSED_PATHS = 2;
  private static final double TELLING_PATHS = 6;

  // Outliers whose square is below these shares of a nearby level's are not the same kind of path.
  // No order of convergence in use falls that fast, and none rises.
  private static final double AFTER_COARSER = 1e-3;
  private static final double BEFORE_FINER = 0.03;

  /** A variance below this share of the payoff's is rounding. */
  private static final double ROUNDING = 1e-24;

  /** The variance and kurtosis of one sample of a correction. */
  private record Spread(double variance, double kurtosis) {}

  static LevelErrors of(
      Problem problem,
      Simulation simulation,
      Function<Rung, Dependence> dependence,
      boolean isRandom) {
    boolean jumps = problem.process() instanceof Jumps model && model.jumpUniforms() > 0;
    List<Scenario> bumped =
        problem.outputs() > 1 && isRandom && !problem.option().isContinuous()
            ? simulation.scenarios(0)
            : List.of();
    List<Double> leverage =
        IntStream.range(0, problem.outputs())
            .mapToObj(
                k ->
                    bumped.stream().skip(1).mapToDouble(s -> Math.abs(s.weight(k))).max().orElse(0))
            .toList();
    return new LevelErrors(
        simulation,
        dependence,
        Tails.NONE,
        List.of(),
        isRandom,
        jumps,
        problem.option().isContinuous(),
        leverage);
  }

  LevelErrors with(Tails found) {
    return new LevelErrors(
        simulation, dependence, found, retired, isRandom, hasJumps, isContinuous, leverage);
  }

  /** The errors under other bumps, which change no sample of the price. */
  LevelErrors movedTo(Problem problem, Simulation next) {
    List<Simulation> all = Stream.concat(retired.stream(), Stream.of(simulation)).toList();
    return new LevelErrors(
        next,
        dependence,
        Tails.NONE,
        all,
        isRandom,
        hasJumps,
        isContinuous,
        of(problem, next, dependence, isRandom).leverage);
  }

  /** The rung that holds the most samples of an output on the levels of a given one. */
  Rung source(Rung rung, int output) {
    Rung most = rung;
    for (int k = 0; output == 0 && k < retired.size(); k++) {
      Rung earlier = Rungs.like(rung, retired.get(k));
      most = earlier.samples() > most.samples() ? earlier : most;
    }
    return most;
  }

  Tally tally(Rung rung, int output) {
    return source(rung, output).tally(output);
  }

  /** The variance of a rung's mean. */
  double variance(Rung rung, int output) {
    return Math.max(sampled(rung, output), rare(rung, output, tally(rung, output).count()));
  }

  /** The same, as far as the samples of this and other levels tell. */
  double sampled(Rung rung, int output) {
    Tally tally = tally(rung, output);
    double inherited = inherited(rung, output).variance() / Math.max(1, tally.count());
    return Math.max(
        Errors.variance(tally, dependence.apply(rung)),
        Math.max(inherited, Math.max(unseen(rung, output), uncrossed(rung, output))));
  }

  /** The mean square of the error from the rare paths that so many samples may miss. */
  double rare(Rung rung, int output, long samples) {
    double decay = Math.pow(simulation.method().refinement(), Math.min(1, simulation.weakOrder()));
    return tails.risk(rung, output, samples, decay);
  }

  /**
   * A correction that has shown nothing is not known to be zero: on a few paths in n, it may be as
   * large as the payoff itself. The doubt fades with each path that shows the payoff. Under jumps,
   * on a level that takes in more dates of a payoff that jumps, and at a weak order below 1, which
   * comes from missed hits, a path must show the correction itself, since a finer path can then
   * differ by the whole payoff.
   */
  private double unseen(Rung rung, int output) {
    boolean takesInDates = rung.coarseLevel() < simulation.completeLevel();
    if (!isRandom || rung.coarseLevel() < 0 || (simulation.isExact() && !takesInDates)) {
      return 0;
    }
    Tally tally = tally(rung, output);
    double square = outlierSquare(rung.level(), output);
    boolean mayJump = (takesInDates && !isContinuous) || hasJumps || simulation.weakOrder() < 1;
    boolean isSilent =
        tally.variance() <= ROUNDING * square
            || (mayJump && Errors.outlierSquare(tally) < expectedOutlierSquare(rung, output));
    double shown = isSilent ? 0 : Errors.hits(mayJump ? tally : source(rung, output).fineTally());
    double share = MISSED_PATHS / (double) Math.max(1, tally.count());
    return Math.exp(-Math.pow(shown / TELLING_PATHS, 2)) * square * share * share;
  }

  /**
   * If the payoff jumps, a few paths in n may be taken across by a bump, whatever the rest show.
   */
  private double uncrossed(Rung rung, int output) {
    double share = MISSED_PATHS * leverage.get(output) / (double) Math.max(1, rung.samples());
    return share == 0 ? 0 : outlierSquare(rung.level(), 0) * share * share;
  }

  /**
   * The least squared size that a correction's outliers should have, from the two levels on each
   * side.
   */
  private double expectedOutlierSquare(Rung rung, int output) {
    double least = 0;
    int last = Math.min(rung.level() + 2, simulation.deepestLevel());
    for (int level = Math.max(1, rung.coarseLevel() - 1); level <= last; level++) {
      double square = Errors.outlierSquare(tally(simulation.correction(level, level - 1), output));
      least =
          Math.max(least, square * (level <= rung.coarseLevel() ? AFTER_COARSER : BEFORE_FINER));
    }
    return least;
  }

  /** The squared size of the samples that carry an output's variance, on the levels up to one. */
  private double outlierSquare(int finest, int output) {
    double largest = 0;
    for (int level = 0; level <= finest; level++) {
      largest = Math.max(largest, Errors.outlierSquare(tally(simulation.base(level), output)));
      if (level > 0) {
        Rung correction = source(simulation.correction(level, level - 1), output);
        Tally tally = output == 0 ? correction.fineTally() : correction.tally(output);
        largest = Math.max(largest, Errors.outlierSquare(tally));
      }
    }
    return largest;
  }

  /**
   * What a correction is taken to have from the level before. Outliers get rarer with the level, so
   * too few samples may show none of them; and those that have shown only a few fall no faster than
   * the square of the step.
   */
  private Spread inherited(Rung rung, int output) {
    int coarse = rung.coarseLevel();
    if (coarse < 1) {
      return new Spread(0, 0);
    }
    Rung previous = simulation.correction(coarse, coarse - 1);
    Spread before = inherited(previous, output);
    double variance = Math.max(before.variance(), tally(previous, output).variance());
    double kurtosis = Math.max(before.kurtosis(), tally(previous, output).kurtosis());
    int refinement = simulation.method().refinement();
    Tally tally = tally(rung, output);
    boolean sparse = coarse > simulation.completeLevel() && Errors.hits(tally) < Errors.FEW_HITS;
    double least = sparse ? variance / refinement / refinement / 2 : 0;
    double due = tally.count() / kurtosis / refinement;
    return due < OUTLIERS_DUE
        ? new Spread(Math.max(least, Math.exp(-due) * variance / refinement), kurtosis)
        : new Spread(least, 0);
  }
}
