package org.mlmc.market.calibration;

import org.mlmc.api.estimator.Status;
import org.mlmc.core.Monitor;

/**
 * What stops a fit early. As the monitor of a simulation, it stops that too.
 *
 * @param start when the work began, by {@link System#nanoTime}
 */
record Deadline(long start, double maxSeconds, Monitor monitor) implements Monitor {
  /** Ends a fit. */
  static final class PassedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Status status;

    PassedException(Status status) {
      this.status = status;
    }
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Throws if the fit is to stop. It belongs to the fit's thread. */
  void check() {
    if (monitor.isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new PassedException(Status.INTERRUPTED);
    }
    if (seconds() > maxSeconds) {
      throw new PassedException(Status.BUDGET_EXHAUSTED);
    }
  }

  @Override
  public boolean isCancelled() {
    return monitor.isCancelled() || seconds() > maxSeconds;
  }

  @Override
  public void progress(Progress progress) {
    // One simulation's progress says nothing of the fit's.
  }
}
