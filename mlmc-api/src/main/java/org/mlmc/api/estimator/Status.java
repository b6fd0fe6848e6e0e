package org.mlmc.api.estimator;

import org.mlmc.api.parameter.Words;

/** How a run ended. */
public enum Status {
  /** The estimated error is within the tolerance. */
  CONVERGED,
  /** The user fixed the number of samples, and no tolerance is claimed. */
  FIXED,
  /** The time or the cost ran out first. */
  BUDGET_EXHAUSTED,
  /** The bias is too large even on the finest level that is allowed. */
  LEVEL_LIMIT,
  /** The run was cancelled. */
  INTERRUPTED,
  /** The samples cannot support an estimate of the error. */
  UNRELIABLE;

  /** Whether the run did what was asked. */
  public boolean isSuccess() {
    return this == CONVERGED || this == FIXED;
  }

  /** The name in a result, such as {@code budget-exhausted}. */
  @Override
  public String toString() {
    return Words.canonical(name());
  }
}
