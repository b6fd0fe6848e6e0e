package org.mlmc.app.book;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.mlmc.app.plugins.Cluster;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Priced;

/**
 * Sends a book's rows to a cluster in waves of one task for each core. A task holds about half a
 * second's rows, judged by those that have come back. The sizes change no digit.
 */
final class RemoteRows {
  /** Long beside the cost of scheduling a task, and short enough for cores to end together. */
  private static final double TASK_SECONDS = 0.5;

  /** A row is better spread over the cluster than sent whole, if the book has fewer per core. */
  private static final long FEWEST_ROWS_PER_CORE = 4;

  /** One wave works and one waits, which is also the backlog that makes an elastic cluster grow. */
  private static final int WAVES_AHEAD = 2;

  private record Unsent(long row, Map<String, Object> job, CompletableFuture<Outcome> result) {}

  private final Cluster cluster;
  private final int mostPerTask;
  private final List<Unsent> unsent = new ArrayList<>();
  private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
  private final AtomicInteger underWay = new AtomicInteger();
  private final long bookSize;
  private final Supplier<CompletableFuture<Void>> started;

  RemoteRows(Cluster cluster, long bookSize, int mostPerTask) {
    this.cluster = cluster;
    this.bookSize = bookSize;
    this.mostPerTask = mostPerTask;
    started = Suppliers.memoize(cluster::started);
  }

  /** Whether the book's rows can fill the cluster as it is now. */
  boolean fillsCluster() {
    return bookSize >= FEWEST_ROWS_PER_CORE * cluster.cores();
  }

  /**
   * Whether it is too early to say where the next row should go: the cluster has not started, or
   * has enough to do and may still grow. Throws if it failed to start.
   */
  boolean mustWait() {
    if (!fillsCluster()) {
      return false;
    }
    if (!started.get().isDone()) {
      return true;
    }
    started.get().join();
    return underWay.get() >= WAVES_AHEAD * rowsPerTask() * cluster.cores();
  }

  /** The result of a valid job, which is sent once its wave is full or {@link #send} is called. */
  CompletableFuture<Outcome> price(long row, Map<String, Object> job) {
    CompletableFuture<Outcome> result = new CompletableFuture<>();
    unsent.add(new Unsent(row, job, result));
    if (unsent.size() >= rowsPerTask() * cluster.cores()) {
      send();
    }
    return result;
  }

  /** Sends the rows that are waiting if this is one of them. */
  void sendIfWaiting(long row) {
    if (!unsent.isEmpty() && unsent.get(0).row() <= row) {
      send();
    }
  }

  /** Sends the rows that are waiting. */
  void send() {
    List<Unsent> wave = List.copyOf(unsent);
    unsent.clear();
    if (!wave.isEmpty()) {
      underWay.addAndGet(wave.size());
      cluster.price(
          wave.stream().map(Unsent::job).toList(),
          (result, index) -> {
            recordTime(result);
            underWay.decrementAndGet();
            wave.get(index).result().complete(result);
          },
          failure -> wave.forEach(row -> row.result().completeExceptionally(failure)));
    }
  }

  private synchronized void recordTime(Outcome result) {
    if (result instanceof Priced priced) {
      seconds.accept(priced.seconds());
    }
  }

  private synchronized int rowsPerTask() {
    double rows = seconds.getCount() == 0 ? 1 : TASK_SECONDS / seconds.getAverage();
    return (int) Math.max(1, Math.min(mostPerTask, rows));
  }
}
