package org.mlmc.app.book;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Status;
import org.mlmc.app.checkpoint.Checkpoint;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.plugins.Cluster;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.OutOfMemory;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Position;
import org.mlmc.app.result.Priced;
import org.mlmc.app.result.RowResult;
import org.mlmc.core.Journal;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;

/**
 * Prices a book's rows side by side, and hands on their results in order. Only a window of rows is
 * under way at once, so memory does not grow with the book. A thread with no row left helps with
 * the rows that are still running.
 */
public final class Batch {
  /** The window, wide enough that cores stay busy while a slow row holds up the output. */
  private static final int ROWS_PER_CORE = 256;

  /** A quarter of the window, which so holds the waves under way and the one being filled. */
  private static final int MOST_ROWS_PER_TASK = ROWS_PER_CORE / 4;

  /** How often a wait for the cluster looks for Ctrl-C: little beside a task of half a second. */
  private static final long POLL_NANOS = 5_000_000;

  private record Pending(
      long index,
      String id,
      long line,
      Position position,
      boolean isRemote,
      CompletableFuture<Outcome> result) {}

  private final Registry registry;
  private final RowPricer rowPricer;
  private final Executor executor;
  private final int threads;
  private final BooleanSupplier isStopped;
  private final Optional<Cluster> cluster;
  private final Deque<Pending> window = new ArrayDeque<>();

  private @Nullable RemoteRows remote;
  private volatile boolean abandoned;
  private long rows;

  /** A batch on the executor's threads, or else on a cluster. */
  public Batch(
      Pricer pricer,
      Executor executor,
      int threads,
      Optional<Cluster> cluster,
      BooleanSupplier cancelled) {
    registry = pricer.registry();
    this.executor = executor;
    this.threads = threads;
    this.cluster = cluster;
    isStopped = () -> abandoned || cancelled.getAsBoolean();
    rowPricer = new RowPricer(pricer, isStopped);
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
      Predicate<RowResult> results) {
    remote =
        cluster
            .map(machines -> new RemoteRows(machines, book.size(), MOST_ROWS_PER_TASK))
            .orElse(null);
    try {
      book.forEach(
          row -> {
            long index = rows++;
            if (index >= firstRow && awaitTurn(checkpoint, results)) {
              Journal journal =
                  checkpoint.map(saved -> saved.journal(index)).orElse(Journal.none());
              Supplier<Source> job = () -> book.layOver(base, row, registry);
              RemoteRows destination = remote != null && remote.fillsCluster() ? remote : null;
              CompletableFuture<Outcome> result =
                  destination == null
                      ? CompletableFuture.supplyAsync(
                          () -> rowPricer.price(book.where(row), job, journal), executor)
                      : send(destination, index, job);
              window.add(
                  new Pending(
                      index,
                      book.id(row, index),
                      row.line(),
                      book.position(row),
                      destination != null,
                      result));
            }
            drain(
                ROWS_PER_CORE
                    * cluster.map(Cluster::cores).filter(cores -> cores > threads).orElse(threads),
                checkpoint,
                results);
            return !isStopped.getAsBoolean();
          });
      if (remote != null && !isStopped.getAsBoolean()) {
        // Draining would send the last wave too, but only once every row before it was back.
        remote.send();
      }
      drain(0, checkpoint, results);
    } finally {
      abandoned = true;
    }
  }

  /**
   * The result that a checkpoint holds for a row, if it still stands. An earlier release may have
   * priced what is no trade, and an earlier run may have had less memory.
   */
  public RowResult recheck(
      RowResult saved, Book book, Source base, long index, Checkpoint checkpoint) {
    if (OutOfMemory.is(saved.outcome())) {
      Row row = book.row(index);
      Supplier<Source> job = () -> book.layOver(base, row, registry);
      return saved.with(rowPricer.price(book.where(row), job, checkpoint.journal(index)));
    }
    return saved.outcome() instanceof Failed
        ? saved
        : book.refusal(saved.line())
            .map(Failed::of)
            .map(saved::with)
            .orElseGet(() -> book.scaled(saved));
  }

  /** Hands on results until the cluster is ready for a row, and returns false if the run stops. */
  private boolean awaitTurn(Optional<Checkpoint> checkpoint, Predicate<RowResult> results) {
    while (remote != null && remote.mustWait()) {
      drain(Integer.MAX_VALUE, checkpoint, results);
      if (isStopped.getAsBoolean()) {
        return false;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return true;
  }

  private CompletableFuture<Outcome> send(
      RemoteRows destination, long index, Supplier<Source> row) {
    try {
      // It is checked here, where its line is known.
      Source source = row.get();
      ResolvedJob job = rowPricer.resolve(source);
      return destination
          .price(index, job.tree())
          .thenApply(
              outcome ->
                  outcome instanceof Priced priced
                      ? priced.statedAs(job).warned(source.warnings())
                      : outcome);
    } catch (BadInputException | PluginException e) {
      return CompletableFuture.completedFuture(Failed.of(e));
    }
  }

  /** Hands on the results that are ready, and waits until at most {@code most} rows are left. */
  private void drain(int most, Optional<Checkpoint> checkpoint, Predicate<RowResult> results) {
    while (!abandoned
        && !window.isEmpty()
        && (window.size() > most || window.getFirst().result().isDone())) {
      Pending next = window.removeFirst();
      if (remote != null && next.isRemote() && !awaitRemote(remote, next)) {
        abandoned = true;
        return;
      }
      RowResult result =
          new RowResult(next.id(), next.line(), next.result().join(), next.position());
      boolean interrupted =
          result.outcome() instanceof Priced priced && priced.status() == Status.INTERRUPTED;
      if (!interrupted) {
        checkpoint.ifPresent(saved -> saved.finish(next.index(), result));
      }
      abandoned = !results.test(result) || interrupted;
    }
  }

  /** Waits for a row on the cluster, which does not hear of Ctrl-C as a row here does. */
  private boolean awaitRemote(RemoteRows sender, Pending row) {
    sender.sendIfWaiting(row.index());
    while (!row.result().isDone() && !isStopped.getAsBoolean()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    return row.result().isDone();
  }
}
