package org.mlmc.app.book;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.mlmc.app.output.Fields;
import org.mlmc.app.plugins.Cluster;

/**
 * Sends a book's rows to a cluster in waves of one task for each core. A task holds about half a
 * second's rows, judged by those that have come back. The sizes change no digit.
 */
final class RemoteRows {
  private static final double TASK_SECONDS = 0.5;

  private record Unsent(long row, Map<String, Object> job, CompletableFuture<Fields> result) {}

  private final Cluster cluster;
  private final int mostPerTask;
  private final List<Unsent> unsent = new ArrayList<>();
  private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();

  RemoteRows(Cluster cluster, int mostPerTask) {
    this.cluster = cluster;
    this.mostPerTask = mostPerTask;
  }

  /** The result of a valid job, which is sent once its wave is full or {@link #send} is called. */
  CompletableFuture<Fields> price(long row, Map<String, Object> job) {
    CompletableFuture<Fields> result = new CompletableFuture<>();
    unsent.add(new Unsent(row, job, result));
    if (unsent.size() >= rowsPerTask() * cluster.cores()) {
      send();
    }
    return result;
  }

  /** Sends the rows that are waiting if this is one of them. */
  void hasten(long row) {
    if (!unsent.isEmpty() && unsent.get(0).row() <= row) {
      send();
    }
  }

  /** Sends the rows that are waiting. */
  void send() {
    List<Unsent> wave = List.copyOf(unsent);
    unsent.clear();
    if (!wave.isEmpty()) {
      cluster.price(
          wave.stream().map(Unsent::job).toList(),
          (result, index) -> {
            note(result);
            wave.get(index).result().complete(result);
          },
          failure -> wave.forEach(row -> row.result().completeExceptionally(failure)));
    }
  }

  private synchronized void note(Fields result) {
    if (!result.isError()) {
      seconds.accept(result.number("seconds"));
    }
  }

  private synchronized int rowsPerTask() {
    double rows = seconds.getCount() == 0 ? 1 : TASK_SECONDS / seconds.getAverage();
    return (int) Math.max(1, Math.min(mostPerTask, rows));
  }
}
