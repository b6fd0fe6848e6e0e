package org.mlmc.core.internal.execution;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Monitor;

/** Counts a run's cost and time against its budgets, and tells its monitor. Thread-safe. */
public final class Budget {
  private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

  private record Report(
      double price, double rmse, long cost, double fraction, Duration elapsed, Duration remaining)
      implements Monitor.Progress {}

  private final Monitor monitor;
  private final Thread caller = Thread.currentThread();
  private final long start;
  private final double maxSeconds;
  private final long maxCost;
  private volatile @Nullable Status stopped;
  private long cost;
  private long restored;
  private long lastReport = System.nanoTime();
  private double price = Double.NaN;
  private double rmse = Double.NaN;
  private double expectedCost;

  public Budget(double maxSeconds, long maxCost, Monitor monitor) {
    this(maxSeconds, maxCost, monitor, 0);
  }

  /** A budget of which so much time has already gone. */
  public Budget(double maxSeconds, long maxCost, Monitor monitor, long nanosGone) {
    start = System.nanoTime() - nanosGone;
    this.monitor = monitor;
    this.maxSeconds = maxSeconds;
    this.maxCost = maxCost;
  }

  public Optional<Status> stopped() {
    if (stopped == null) {
      if (monitor.isCancelled() || caller.isInterrupted()) {
        stopped = Status.INTERRUPTED;
      } else if (seconds() > maxSeconds) {
        stopped = Status.BUDGET_EXHAUSTED;
      }
    }
    return Optional.ofNullable(stopped);
  }

  void exhaust() {
    stopped = stopped().orElse(Status.BUDGET_EXHAUSTED);
  }

  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  public synchronized long cost() {
    return cost;
  }

  public synchronized long remainingCost() {
    return maxCost - cost;
  }

  /**
   * Counts steps that are about to be simulated, unless the run has stopped or cannot afford them.
   */
  public boolean afford(long steps) {
    if (steps > remainingCost()) {
      exhaust();
    }
    if (stopped().isPresent()) {
      return false;
    }
    spend(steps);
    return true;
  }

  synchronized void spend(long steps) {
    cost += steps;
    if (System.nanoTime() - lastReport > NANOS_BETWEEN_REPORTS) {
      publish();
    }
  }

  /** Counts steps that an earlier run simulated, and that say nothing of this one's speed. */
  synchronized void restore(long steps) {
    cost += steps;
    restored += steps;
  }

  public synchronized void report(double newPrice, double newRmse, double newExpectedCost) {
    price = newPrice;
    rmse = newRmse;
    expectedCost = Math.min(newExpectedCost, (double) maxCost);
    publish();
  }

  private void publish() {
    lastReport = System.nanoTime();
    double elapsed = seconds();
    double needed = elapsed * Math.max(0, expectedCost - cost) / Math.max(1, cost - restored);
    double left = Math.max(0, Math.min(needed, maxSeconds - elapsed));
    double fraction = expectedCost > 0 ? Math.min(1, cost / expectedCost) : 0;
    monitor.progress(
        new Report(
            price,
            rmse,
            cost,
            fraction,
            Duration.ofNanos(lastReport - start),
            Duration.ofMillis((long) (1000 * left))));
  }
}
