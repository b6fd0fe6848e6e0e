package org.mlmc.strategies.estimator.internal.sampling;

import org.mlmc.api.estimator.Rung;
import org.mlmc.api.wiener.Dependence;

/** Rounds numbers of samples to what suits a rung's sampler. */
public final class SampleCounts {
  private static final int REPLICATES = Dependence.REPLICATES.stride();

  /** Replicates grow by at most this factor at once, since their rate is only a forecast. */
  private static final double MOST_REPLICATE_GROWTH = 8;

  /** Independent samples grow by at most this factor at once, since their variance is estimated. */
  private static final double MOST_GROWTH = 32;

  /** They grow by at least this factor, or a run that is just short would take endless rounds. */
  private static final double LEAST_GROWTH = 1.02;

  /** A plan within this factor of the samples so far is trusted, and taken in one round. */
  private static final double TRUSTED_GROWTH = 4;

  /** Replicates that count as independent samples come in this many parts of a power of two. */
  private static final int PARTS = 16;

  /** Replicates that need not double come in this many parts of a power of two. */
  private static final int PARTS_OF_NET = 8;

  private SampleCounts() {}

  /**
   * The next total on the way to a planned one. It nears it from below, as forecasts improve.
   *
   * @param doubles whether replicates must grow to a power of two
   */
  public static long towards(double planned, Rung rung, Dependence counted, boolean doubles) {
    long samples = rung.samples();
    if (planned <= samples) {
      return samples;
    }
    if (counted == Dependence.REPLICATES && !doubles && planned < 2.0 * samples) {
      long part = Long.highestOneBit(samples) / PARTS_OF_NET;
      return (long) Math.ceil(planned / part) * part;
    }
    if (counted == Dependence.REPLICATES) {
      double growth = Math.max(2, Math.min(MOST_REPLICATE_GROWTH, planned / samples / 2));
      return Long.highestOneBit(samples * Long.highestOneBit((long) growth));
    }
    double total =
        planned > TRUSTED_GROWTH * samples
            ? Math.min(planned / 2, MOST_GROWTH * samples)
            : Math.max(planned, LEAST_GROWTH * samples);
    return atLeast((long) Math.ceil(total / REPLICATES) * REPLICATES, rung, counted);
  }

  /**
   * A total of at least so many samples. A replicate is best at a power of two. If its samples are
   * counted as independent, it may be a sum of a few large ones, each of them evenly spread.
   */
  public static long atLeast(long samples, Rung rung, Dependence counted) {
    if (rung.dependence() != Dependence.REPLICATES) {
      return samples;
    }
    long power = Long.highestOneBit(2 * samples - 1);
    long unit = Math.max(2L * REPLICATES, counted == Dependence.REPLICATES ? power : power / PARTS);
    return (samples + unit - 1) / unit * unit;
  }
}
