package org.mlmc.api.estimator;

import java.util.Optional;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.wiener.Dependence;

/** One term of the multilevel sum, and the samples of it so far. The core implements this. */
public interface Rung {
  /** The fine level. */
  int level();

  /** The coarse level, or -1 if this is the payoff itself. */
  int coarseLevel();

  /** The time steps of a fine path. */
  int steps();

  /** The time steps of one sample, over all its paths; at least 1. */
  long sampleCost();

  /** How the samples depend on each other. */
  Dependence dependence();

  /** The number of samples so far. */
  long samples();

  /**
   * How many outputs follow the problem's own. They have no target. Under {@link
   * Method.Outputs#ALL} they are parts of the price, such as cash flows, whose values an estimate
   * may hold after the Greeks. Under {@link Method.Outputs#BUMP_ERRORS}, one is what smoothing
   * would do to the price.
   */
  @Internal
  default int extraOutputs() {
    return 0;
  }

  /** The statistics of an output. */
  Tally tally(int output);

  /** The statistics of the price on the fine paths alone. */
  Tally fineTally();

  /**
   * The first samples one by one, for a pilot; empty if the run has stopped. They count towards the
   * cost, but not towards the tallies.
   */
  Optional<Draws> draw(int count);

  /** Samples one by one. */
  interface Draws {
    /** An output of each sample. */
    double[] values(int output);

    /** The same before the likelihood ratio is applied. */
    double[] unweighted(int output);

    /** Each sample's move of a source over a period, at an index as in {@link Tilt#drift}. */
    double[] motion(int index);
  }
}
