package org.mlmc.api.estimator;

import java.util.Optional;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;

/**
 * Decides what to sample and when to stop. It is immutable and is shared between threads.
 *
 * <p>It must decide from tallies and counted cost alone, never from the clock or the number of
 * threads. That is what makes a result reproducible, and a checkpoint resumable.
 */
public interface Estimator {
  /** Estimates the price and the Greeks. Once the problem has stopped, it returns what it has. */
  Estimate estimate(Problem problem);

  /**
   * Why this estimator cannot price the option, if it cannot. By default it has no early exercise.
   */
  default Optional<String> objection(Option option) {
    return option instanceof Exercisable
        ? Optional.of("it does not handle early exercise")
        : Optional.empty();
  }

  /** Whether it chooses among methods, so that controls and the shift default to {@code auto}. */
  default boolean isAutomatic() {
    return false;
  }

  /**
   * Whether it samples through {@link Problem#extend}, which a cluster or a checkpoint can serve.
   */
  default boolean isDistributable(Option option) {
    return true;
  }

  /**
   * Makes the term that this estimator asked for through {@link Problem#customRung}. A worker calls
   * it too, so the term must follow from the job and the recipe alone.
   *
   * @return empty only if the problem stopped first
   */
  @Internal
  default Optional<CustomTerm> customTerm(Problem problem, String recipe) {
    throw new UnsupportedOperationException("this estimator has no terms of its own");
  }
}
