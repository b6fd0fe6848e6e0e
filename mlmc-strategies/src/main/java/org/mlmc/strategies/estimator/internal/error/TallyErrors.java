package org.mlmc.strategies.estimator.internal.error;

import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;

/**
 * How far a tally's own estimate of its error can be trusted. The margins come from the coverage
 * study.
 */
public final class TallyErrors {
  /** How many samples must carry the variance before it is believed. */
  public static final double ENOUGH_HITS = 20;

  /** With fewer samples than this to carry it, a variance says next to nothing. */
  public static final double FEW_HITS = 5;

  /**
   * Makes up for 31 degrees of freedom, for skewed replicates, and for stopping on a low estimate.
   */
  private static final double REPLICATE_MARGIN = 1.35;

  /** The variance of a mean is raised by this over the number of samples that carry it. */
  private static final double DOUBT = 6;

  /**
   * A jump near the edge of a stratum can leave all replicates equal, and all a little wrong. So
   * the variance is at least that of one sample over this times the points of a replicate squared,
   * and that of one more outlier.
   */
  private static final double EDGE_OF_STRATUM = 128;

  private TallyErrors() {}

  /** The squared size of the samples that carry the variance. */
  public static double outlierSquare(Tally tally) {
    return tally.kurtosis() * tally.variance();
  }

  /** Roughly how many samples carry the variance: 1 if one outlier does, and 0 if all are equal. */
  public static double hits(Tally tally) {
    return tally.kurtosis() > 0 ? tally.count() / tally.kurtosis() : 0;
  }

  /** The variance of the mean, with its margins. */
  public static double variance(Tally tally, Dependence dependence) {
    double n = (double) Math.max(1, tally.count());
    double variance =
        dependence == Dependence.INDEPENDENT ? tally.variance() / n : tally.varianceOfMean();
    if (dependence == Dependence.REPLICATES) {
      double points = n / dependence.stride();
      variance =
          Math.max(
              REPLICATE_MARGIN * variance,
              Math.max(
                  tally.variance() / (EDGE_OF_STRATUM * points * points),
                  outlierSquare(tally) / (n * n)));
    }
    return variance * (1 + DOUBT * tally.kurtosis() / n);
  }
}
