package org.mlmc.strategies.estimator;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;

/**
 * Says what the sampling error of a level is: the largest of what its samples show, and of three
 * things that they may have missed. It only reads; its answers follow from the tallies and from its
 * components.
 *
 * @param dependence how a rung's samples are taken to depend on each other
 * @param tails what pilots found of rare paths
 * @param retired the same job with larger bumps, whose samples of the price still count
 * @param isRandom false if equal samples are known to be the truth
 */
record LevelErrors(
    Simulation simulation,
    Function<Rung, Dependence> dependence,
    Tails tails,
    List<Simulation> retired,
    boolean isRandom) {
  /** Once so many outliers are due, a level is taken to have shown them. */
  private static final double OUTLIERS_DUE = 3;

  /** A variance below this share of the payoff's is rounding. */
  private static final double ROUNDING = 1e-24;

  /** The variance and kurtosis of one sample of a correction. */
  private record Spread(double variance, double kurtosis) {}

  LevelErrors with(Tails found) {
    return new LevelErrors(simulation, dependence, found, retired, isRandom);
  }

  /** The errors under other bumps, which change no sample of the price. */
  LevelErrors movedTo(Simulation next) {
    List<Simulation> all = Stream.concat(retired.stream(), Stream.of(simulation)).toList();
    return new LevelErrors(next, dependence, Tails.NONE, all, isRandom);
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
        Errors.variance(tally, dependence.apply(rung)), Math.max(inherited, unseen(rung, output)));
  }

  /** The mean square of the error from the rare paths that so many samples may miss. */
  double rare(Rung rung, int output, long samples) {
    double decay = Math.pow(simulation.method().refinement(), Math.min(1, simulation.weakOrder()));
    return tails.risk(rung, output, samples, decay);
  }

  /**
   * A correction that has shown nothing is not known to be zero: on a share 1/n of the paths, it
   * may be as large as the payoff itself. The doubt fades with each path that shows the payoff. On
   * a level that takes in more dates, a path must show the correction itself, since the payoff may
   * jump there.
   */
  private double unseen(Rung rung, int output) {
    boolean takesInDates = rung.coarseLevel() < simulation.completeLevel();
    if (!isRandom || rung.coarseLevel() < 0 || (simulation.isExact() && !takesInDates)) {
      return 0;
    }
    Tally tally = tally(rung, output);
    double square = outlierSquare(rung.level(), output);
    double shown =
        tally.variance() <= ROUNDING * square
            ? 0
            : Errors.hits(takesInDates ? tally : source(rung, output).fineTally());
    return Math.exp(-shown) * square / Math.pow((double) Math.max(1, tally.count()), 2);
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
