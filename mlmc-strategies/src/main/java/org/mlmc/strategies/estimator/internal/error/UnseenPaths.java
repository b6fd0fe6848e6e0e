package org.mlmc.strategies.estimator.internal.error;

import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Stakes;
import org.mlmc.api.estimator.Tally;

/**
 * What a rung's samples may not have shown yet, judged from the other levels. Each method gives a
 * least variance for the rung's mean.
 */
record UnseenPaths(Samples samples, Roughness roughness) {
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

  /** The levels on each side that count as nearby. */
  private static final int NEARBY = 2;

  /**
   * A branch on which ten paths are due may show one. Its error is then three times what so many
   * make.
   */
  private static final double BRANCH_PATHS = 3;

  /**
   * A call two deviations out rises by about ten times its mean per unit of chance, and a peak is a
   * quarter of that.
   */
  private static final double WINDOW_SLOPE = 2.5;

  /** A variance below this share of the payoff's is rounding. */
  private static final double ROUNDING = 1e-24;

  /** The variance and kurtosis of one sample of a correction. */
  private record Spread(double variance, double kurtosis) {}

  double variance(Rung rung, int output) {
    double inherited =
        inherited(rung, output).variance() / Math.max(1, samples.tally(rung, output).count());
    return Math.max(
        Math.max(inherited, Math.max(window(rung, output), untaken(rung, output))),
        Math.max(silent(rung, output), uncrossed(rung, output)));
  }

  /**
   * A payoff that is continuous within a window which n samples miss adds as much as its width
   * squared.
   */
  private double window(Rung rung, int output) {
    double width = MISSED_PATHS / (double) Math.max(1, rung.samples());
    return output == 0 && rung.coarseLevel() < 0
        ? Math.pow(roughness.unseen() * width * width, 2)
        : 0;
  }

  /**
   * A branch that n samples have not taken, or hardly, may hold a few paths in n. Where large terms
   * cancel but for a narrow window, its height also falls with its width.
   */
  private double untaken(Rung rung, int output) {
    if (rung.coarseLevel() >= 0 || !rung.equals(samples.simulation().base(rung.level()))) {
      return 0;
    }
    Stakes stakes = stakes(output);
    double share = BRANCH_PATHS / (double) Math.max(1, samples.tally(rung, output).count());
    return Math.pow(share * (stakes.jump() + WINDOW_SLOPE * stakes.gross() * share), 2);
  }

  /**
   * A correction that has shown nothing is not known to be zero: on a few paths in n, it may be as
   * large as the payoff itself. The doubt fades with each path that shows the payoff. Where a finer
   * path can differ by the whole payoff, a path must show the correction itself. That is so under
   * jumps, on a level that takes in more dates of a payoff that jumps, and at a weak order below 1,
   * which comes from missed hits.
   */
  private double silent(Rung rung, int output) {
    Simulation simulation = samples.simulation();
    boolean takesInDates = rung.coarseLevel() < simulation.completeLevel();
    if (!roughness.isRandom()
        || rung.coarseLevel() < 0
        || (simulation.isExact() && !takesInDates)) {
      return 0;
    }
    Tally tally = samples.tally(rung, output);
    double square =
        Math.max(
            outlierSquare(rung.level(), output),
            takesInDates ? Math.pow(stakes(output).jump(), 2) : 0);
    boolean mayJump =
        (takesInDates && !roughness.isContinuous())
            || roughness.hasJumps()
            || simulation.weakOrder() < 1;
    boolean isSilent =
        tally.variance() <= ROUNDING * square
            || (mayJump && TallyErrors.outlierSquare(tally) < nearbyOutlierSquare(rung, output));
    double shown =
        isSilent ? 0 : TallyErrors.hits(mayJump ? tally : samples.source(rung, output).fineTally());
    double share = MISSED_PATHS / (double) Math.max(1, tally.count());
    return Math.exp(-Math.pow(shown / TELLING_PATHS, 2)) * square * share * share;
  }

  /**
   * If the payoff jumps, a few paths in n may be taken across by a bump, whatever the rest show.
   */
  private double uncrossed(Rung rung, int output) {
    double leverage = output < roughness.leverage().size() ? roughness.leverage().get(output) : 0;
    double share = MISSED_PATHS * leverage / (double) Math.max(1, rung.samples());
    if (share == 0) {
      return 0;
    }
    // What is left of a smoothed payoff's jumps is no larger than what each rung shows of the
    // price.
    boolean isSmoothed = samples.simulation().isSmoothed();
    return share
        * share
        * (isSmoothed
            ? TallyErrors.outlierSquare(samples.tally(rung, 0))
            : outlierSquare(rung.level(), 0));
  }

  /** The least squared size that a correction's outliers should have, from the levels nearby. */
  private double nearbyOutlierSquare(Rung rung, int output) {
    double least = 0;
    int last = Math.min(rung.level() + NEARBY, samples.simulation().deepestLevel());
    for (int level = Math.max(1, rung.coarseLevel() + 1 - NEARBY); level <= last; level++) {
      double square = TallyErrors.outlierSquare(samples.tally(correction(level), output));
      least =
          Math.max(least, square * (level <= rung.coarseLevel() ? AFTER_COARSER : BEFORE_FINER));
    }
    return least;
  }

  /** The squared size of the samples that carry an output's variance, on the levels up to one. */
  private double outlierSquare(int finest, int output) {
    double largest = 0;
    for (int level = 0; level <= finest; level++) {
      largest =
          Math.max(
              largest,
              TallyErrors.outlierSquare(samples.tally(samples.simulation().base(level), output)));
      if (level > 0) {
        Rung correction = samples.source(correction(level), output);
        largest =
            Math.max(
                largest,
                TallyErrors.outlierSquare(
                    output == 0 ? correction.fineTally() : correction.tally(output)));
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
    Spread before = inherited(correction(coarse), output);
    Tally previous = samples.tally(correction(coarse), output);
    double variance = Math.max(before.variance(), previous.variance());
    double kurtosis = Math.max(before.kurtosis(), previous.kurtosis());
    int refinement = samples.simulation().method().refinement();
    Tally tally = samples.tally(rung, output);
    boolean sparse =
        coarse > samples.simulation().completeLevel()
            && TallyErrors.hits(tally) < TallyErrors.FEW_HITS;
    double least = sparse ? variance / refinement / refinement / 2 : 0;
    double due = tally.count() / kurtosis / refinement;
    return due < OUTLIERS_DUE
        ? new Spread(Math.max(least, Math.exp(-due) * variance / refinement), kurtosis)
        : new Spread(least, 0);
  }

  private Rung correction(int level) {
    return samples.simulation().correction(level, level - 1);
  }

  private Stakes stakes(int output) {
    return output < roughness.stakes().size() ? roughness.stakes().get(output) : Stakes.NONE;
  }
}
