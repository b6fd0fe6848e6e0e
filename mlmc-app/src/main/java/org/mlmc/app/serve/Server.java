package org.mlmc.app.serve;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.mlmc.app.book.RowPricer;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.plugins.ClusterException;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.RowResult;
import org.mlmc.core.Journal;
import org.mlmc.core.Pricer;

/**
 * Prices lines side by side, and hands on their results in order. One thread reads ahead, so that
 * an answer never waits for the next line. The lines under way are limited in number and in bytes,
 * so memory stays flat.
 */
public final class Server {
  /** A job of a thousand legs has a tenth of this. */
  private static final int LONGEST_LINE = 1 << 20;

  /** Enough that cores stay busy while a slow line holds up the output. */
  private static final int LINES_PER_THREAD = 256;

  /** How often a wait for input looks for Ctrl-C. */
  private static final long POLL_MILLIS = 50;

  private static final String ID = "id";

  private record Pending(int size, CompletableFuture<RowResult> result) {}

  private final UnaryOperator<Source> reader;
  private final RowPricer pricer;
  private final Executor executor;
  private final BlockingQueue<Optional<Pending>> window;
  private final Semaphore room = new Semaphore(4 * LONGEST_LINE);
  private final BooleanSupplier isStopped;
  private volatile boolean isAbandoned;

  /**
   * A server on so many of the executor's threads. The reader completes each parsed line with the
   * files that it names.
   */
  public Server(
      UnaryOperator<Source> reader,
      Pricer pricer,
      Executor executor,
      int threads,
      BooleanSupplier cancelled) {
    this.reader = reader;
    this.executor = executor;
    window = new ArrayBlockingQueue<>(LINES_PER_THREAD * threads);
    isStopped = () -> isAbandoned || cancelled.getAsBoolean();
    this.pricer = new RowPricer(pricer, isStopped);
  }

  /**
   * Answers until the input ends.
   *
   * @param results gets each line's result, and returns false to stop
   */
  public void run(InputStream in, String name, Predicate<RowResult> results) {
    CompletableFuture<Void> reading =
        CompletableFuture.runAsync(
            () -> submitAll(new Lines(in, LONGEST_LINE), name),
            task -> {
              Thread thread = new Thread(task, "mlmc-input");
              thread.setDaemon(true);
              thread.start();
            });
    try {
      while (!isStopped.getAsBoolean()) {
        Optional<Pending> next = window.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null && next.isEmpty()) {
          reading.join();
          return;
        }
        if (next != null) {
          isAbandoned = !results.test(next.get().result().join());
          room.release(next.get().size());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      isAbandoned = true;
    }
  }

  private void submitAll(Lines lines, String name) {
    try {
      for (Optional<Lines.Line> next = lines.next();
          next.isPresent() && !isAbandoned;
          next = lines.next()) {
        Lines.Line line = next.get();
        room.acquireUninterruptibly(line.size());
        Uninterruptibles.putUninterruptibly(
            window,
            Optional.of(
                new Pending(
                    line.size(),
                    CompletableFuture.supplyAsync(
                        () -> answer(line, name + ":" + line.number()), executor))));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Uninterruptibles.putUninterruptibly(window, Optional.empty());
    }
  }

  private RowResult answer(Lines.Line line, String place) {
    String[] id = {Long.toString(line.number())};
    Outcome outcome;
    try {
      outcome =
          pricer.price(
              place,
              () -> {
                byte[] content =
                    line.content()
                        .orElseThrow(
                            () ->
                                new BadInputException(
                                    place
                                        + ": is over a line's limit of 1 MB; price it from a file"));
                Source parsed =
                    Source.read(Path.of(place), () -> new ByteArrayInputStream(content));
                id[0] = parsed.job().tree().getOrDefault(ID, id[0]).toString();
                Source source = reader.apply(parsed);
                id[0] = source.job().tree().getOrDefault(ID, id[0]).toString();
                return source.replaced(source.job().without(ID));
              },
              Journal.none());
    } catch (ClusterException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      outcome = new Failed(place + ": a fault of the program or of a plugin: " + e);
    }
    // To the parser, each line is a file of one line.
    return new RowResult(
        id[0],
        line.number(),
        outcome instanceof Failed failed
            ? new Failed(failed.message().replace(place + ":1:", place + ":"))
            : outcome);
  }
}
