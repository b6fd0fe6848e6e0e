package org.mlmc.core;

import java.time.Duration;

/** Watches a run, and may cancel it. Its methods may be called from any of the run's threads. */
@FunctionalInterface
public interface Monitor {
  /**
   * Hears how far the run is: after each round, and about ten times a second. Calls never overlap.
   */
  void progress(Progress progress);

  /** Whether to stop soon and return the result so far, with the status {@code interrupted}. */
  default boolean isCancelled() {
    return false;
  }

  /** The monitor that does nothing. */
  static Monitor none() {
    return progress -> {};
  }

  /** How far a run is. The core implements this. */
  interface Progress {
    /** The price after the last round; NaN before the first. */
    double price();

    /** Its root-mean-square error; NaN before the first round. */
    double rmse();

    /** The time steps simulated so far. */
    long cost();

    /** The share of the work that is done, from 0 to 1, as far as it can be foreseen. */
    double fraction();

    /** The time since the start. */
    Duration elapsed();

    /** The time that is likely left, within {@code max-time}. */
    Duration remaining();
  }
}
