package org.mlmc.strategies.estimator.internal.loop;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How each output's error is shared out.
 *
 * @param targets the root-mean-square errors to reach
 * @param biasLimits what the grid may leave
 * @param varianceBudgets what sampling may leave, squared
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Goals(double[] targets, double[] biasLimits, double[] varianceBudgets) {
  /**
   * These goals as far as they are within reach, given the variances that sampling can attain. A
   * new level costs more noise than it removes bias until the two are about equal.
   */
  Goals within(double[] attainable) {
    Goals eased = new Goals(targets.clone(), biasLimits.clone(), varianceBudgets.clone());
    for (int k = 0; k < targets.length; k++) {
      if (attainable[k] > varianceBudgets[k]) {
        eased.varianceBudgets[k] = attainable[k];
        eased.biasLimits[k] = Math.max(biasLimits[k], Math.sqrt(attainable[k]));
        eased.targets[k] = Math.max(targets[k], Math.sqrt(2 * attainable[k]));
      }
    }
    return eased;
  }

  /** Whether something holds for any output. */
  boolean any(IntPredicate holds) {
    return IntStream.range(0, targets.length).anyMatch(holds);
  }
}
