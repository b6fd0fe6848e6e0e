package org.mlmc.strategies.estimator.internal.tuning;

import org.mlmc.api.estimator.Method;

/**
 * A method with its variance reduction chosen.
 *
 * @param firstLevel the coarsest level on which the method is known to work
 * @param isConstant whether the pilots showed that the payoff differs from one value too rarely to
 *     change a digit of it, so that equal samples are to be believed
 */
public record Tuning(Method method, int firstLevel, boolean isConstant) {
  public static Tuning of(Method method) {
    return new Tuning(method, 0, false);
  }

  Tuning with(Method other) {
    return new Tuning(other, firstLevel, isConstant);
  }
}
