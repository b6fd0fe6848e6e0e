package org.mlmc.core.internal.execution;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Shares numbered pieces of work between the calling thread and others from an executor. The caller
 * never waits for a helper to start, so a busy or nested executor cannot hold it up.
 */
public record Workers(Executor executor, int threads) {
  /**
   * Does pieces 0 to count - 1, until {@code stop} says otherwise. Piece 0 is always done.
   *
   * @param workers makes the function that one thread does its pieces with
   */
  void forEach(int count, Supplier<IntConsumer> workers, BooleanSupplier stop) {
    SharedWork work = new SharedWork(count, workers, stop);
    try {
      for (int helper = 1; helper < Math.min(threads, count); helper++) {
        executor.execute(work);
      }
    } catch (RejectedExecutionException e) {
      LoggerFactory.getLogger(Workers.class)
          .debug("The executor refused a helper; going on with fewer", e);
    }
    work.run();
    work.await();
  }

  private static final class SharedWork implements Runnable {
    private final int count;
    private final Supplier<IntConsumer> workers;
    private final BooleanSupplier stop;
    private int next;
    private int busy;
    private @Nullable Throwable failure;

    SharedWork(int count, Supplier<IntConsumer> workers, BooleanSupplier stop) {
      this.count = count;
      this.workers = workers;
      this.stop = stop;
    }

    @Override
    public void run() {
      IntConsumer worker = null;
      for (int piece = claim(); piece >= 0; piece = claim()) {
        try {
          if (piece == 0 || !stop.getAsBoolean()) {
            worker = worker == null ? workers.get() : worker;
            worker.accept(piece);
          }
          release(null);
        } catch (RuntimeException | Error e) {
          release(e);
        }
      }
    }

    private synchronized int claim() {
      if (next == count || failure != null) {
        return -1;
      }
      busy++;
      return next++;
    }

    private synchronized void release(@Nullable Throwable thrown) {
      failure = failure == null ? thrown : failure;
      busy--;
      notifyAll();
    }

    synchronized void await() {
      boolean interrupted = false;
      while (busy > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true; // Pieces are short, and must end before their results are read.
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (failure instanceof RuntimeException e) {
        throw e;
      }
      if (failure instanceof Error e) {
        throw e;
      }
    }
  }
}
