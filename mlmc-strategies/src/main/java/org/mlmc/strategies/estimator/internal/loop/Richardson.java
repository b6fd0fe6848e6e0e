package org.mlmc.strategies.estimator.internal.loop;

import org.mlmc.strategies.estimator.internal.error.Corrections;
import org.mlmc.strategies.estimator.internal.error.GridBias;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/** Decides whether a sum is extrapolated in the step, in place of further levels. */
record Richardson(MultilevelSum sum, Goals goals) {
  /** Extrapolation adds as much noise as most of a level, so it must save more than one. */
  private static final double WORTHWHILE = 2;

  /**
   * Whether the sum is extrapolated, though corrections that matter have come to defy their order.
   */
  boolean isRefuted() {
    return sum.gridBias().isExtrapolated()
        && goals.any(k -> matters(k, 1) && corrections().defyOrder(k));
  }

  /** Whether it would save levels, and nothing speaks against it yet. */
  boolean isOpen() {
    return sum.plan().extrapolates()
        && !sum.gridBias().isExtrapolated()
        && corrections().isFull()
        && goals.any(k -> matters(k, WORTHWHILE))
        && !goals.any(k -> matters(k, 1) && corrections().defyOrder(k));
  }

  /** Whether all corrections that matter show their order. */
  boolean isShown() {
    return !goals.any(k -> matters(k, 1) && !corrections().showOrder(k));
  }

  /** The samples that it takes to tell. */
  Requests evidence() {
    Requests requests = new Requests();
    for (int k = 0; k < goals.targets().length; k++) {
      if (matters(k, WORTHWHILE)) {
        corrections().sharpenOrder(k, sum.forecaster(), requests);
      }
    }
    return requests;
  }

  private Corrections corrections() {
    return sum.gridBias().corrections();
  }

  /** Whether an output's bias without extrapolation is clearly over so many times its limit. */
  private boolean matters(int output, double times) {
    return new GridBias(corrections(), false)
        .clearlyExceeds(output, times * goals.biasLimits()[output]);
  }
}
