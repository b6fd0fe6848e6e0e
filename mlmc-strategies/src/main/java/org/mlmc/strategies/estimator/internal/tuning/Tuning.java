package org.mlmc.strategies.estimator.internal.tuning;

import java.util.List;
import org.mlmc.api.estimator.Method;

/**
 * A method with its variance reduction chosen.
 *
 * @param firstLevel the coarsest level on which the method is known to work
 * @param isConstant whether the pilots showed that the payoff differs from one value too rarely to
 *     change a digit of it, so that equal samples are to be believed
 * @param unseen if they saw it move nowhere at all, how far it could over one deviation; else 0
 * @param warnings what the user should know of the choice
 */
public record Tuning(
    Method method, int firstLevel, boolean isConstant, double unseen, List<String> warnings) {
  Tuning(Method method, int firstLevel, boolean isConstant, double unseen) {
    this(method, firstLevel, isConstant, unseen, List.of());
  }

  public static Tuning of(Method method) {
    return new Tuning(method, 0, false, 0);
  }

  Tuning with(Method other) {
    return new Tuning(other, firstLevel, isConstant, unseen, warnings);
  }
}
