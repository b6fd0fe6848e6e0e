package org.mlmc.app.book;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.mlmc.api.estimator.Status;
import org.mlmc.app.checkpoint.Checkpoint;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Fields;
import org.mlmc.app.plugins.Cluster;
import org.mlmc.core.Journal;
import org.mlmc.core.Monitor;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;

/**
 * Prices a book's rows side by side, and hands on their results in order. Only a window of rows is
 * under way at once, so memory does not grow with the book. A thread with no row left helps with
 * the rows that are still running.
 */
public final class Batch {
  private static final int ROWS_PER_THREAD = 256;

  private record Pending(long index, String id, long line, CompletableFuture<Fields> result) {}

  private record Unsent(Map<String, Object> job, CompletableFuture<Fields> result) {}

  private final Pricer pricer;
  private final Executor executor;
  private final int threads;
  private final Monitor monitor;
  private final Optional<Cluster> cluster;
  private final Deque<Pending> window = new ArrayDeque<>();
  private final List<Unsent> unsent = new ArrayList<>();
  private volatile boolean abandoned;
  private long rows;

  /** A batch on the executor's threads, or else on a cluster. */
  public Batch(
      Pricer pricer,
      Executor executor,
      int threads,
      Optional<Cluster> cluster,
      BooleanSupplier cancelled) {
    this.pricer = pricer;
    this.executor = executor;
    this.threads = threads;
    this.cluster = cluster;
    monitor =
        new Monitor() {
          @Override
          public void progress(Progress progress) {}

          @Override
          public boolean isCancelled() {
            return abandoned || cancelled.getAsBoolean();
          }
        };
  }

  /**
   * Prices the rows from a given index on.
   *
   * @param results gets each row's result, and returns false to stop
   */
  public void run(
      Book book,
      Source base,
      long firstRow,
      Optional<Checkpoint> checkpoint,
      Predicate<Fields> results) {
    // A few rows cannot fill a cluster, so each is then spread over it by itself.
    boolean sendsRows = cluster.isPresent() && book.size() >= 4L * cluster.get().cores();
    int limit = ROWS_PER_THREAD * (sendsRows ? 4 * cluster.orElseThrow().cores() : threads);
    try {
      book.forEach(
          row -> {
            long index = rows++;
            if (index >= firstRow) {
              Supplier<Source> job = () -> book.layOver(base, row, pricer.registry());
              Journal journal =
                  checkpoint.map(saved -> saved.journal(index)).orElse(Journal.none());
              CompletableFuture<Fields> result =
                  sendsRows
                      ? hold(job)
                      : CompletableFuture.supplyAsync(() -> price(job, journal), executor);
              window.add(new Pending(index, book.id(row, index), row.line(), result));
            }
            drain(window.size() < limit ? limit : sendsRows ? 0 : limit - 1, checkpoint, results);
            return !monitor.isCancelled();
          });
      drain(0, checkpoint, results);
    } catch (IOException e) {
      throw new BadInputException("the book", e);
    } finally {
      abandoned = true;
    }
  }

  private Fields price(Supplier<Source> row, Journal journal) {
    try {
      Source source = row.get();
      return Fields.of(
          source.check(
              () -> pricer.price(pricer.registry().resolve(source.job()), monitor, journal)));
    } catch (BadInputException | PluginException e) {
      return Fields.error(e);
    }
  }

  /** Checks a row here, where its line is known, and keeps it for the next trip to the cluster. */
  private CompletableFuture<Fields> hold(Supplier<Source> row) {
    CompletableFuture<Fields> result = new CompletableFuture<>();
    try {
      Source source = row.get();
      unsent.add(
          new Unsent(source.check(() -> pricer.registry().resolve(source.job())).tree(), result));
    } catch (BadInputException | PluginException e) {
      result.complete(Fields.error(e));
    }
    return result;
  }

  /**
   * Hands on the results that are ready, and waits until no more than {@code most} rows are left.
   */
  private void drain(int most, Optional<Checkpoint> checkpoint, Predicate<Fields> results) {
    if (window.size() > most && !unsent.isEmpty() && !monitor.isCancelled()) {
      Iterator<String> priced =
          cluster.orElseThrow().price(unsent.stream().map(Unsent::job).toList()).iterator();
      unsent.forEach(row -> row.result().complete(Fields.parse(priced.next())));
      unsent.clear();
    }
    while (!abandoned
        && !window.isEmpty()
        && (window.size() > most || window.getFirst().result().isDone())) {
      Pending next = window.removeFirst();
      if (!unsent.isEmpty() && !next.result().isDone()) {
        abandoned = true;
        return;
      }
      Fields result = next.result().join().labelled("id", next.id(), "line", next.line());
      boolean interrupted = result.text("status").equals(Status.INTERRUPTED.toString());
      if (!interrupted) {
        checkpoint.ifPresent(saved -> saved.finish(next.index(), result.toString()));
      }
      abandoned = !results.test(result) || interrupted;
    }
  }
}
