package org.mlmc.app.book;

import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.plugins.ClusterException;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.OutOfMemory;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Priced;
import org.mlmc.core.Journal;
import org.mlmc.core.Monitor;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;

/** Prices rows on this machine, and turns what is wrong with one into its outcome. Thread-safe. */
public final class RowPricer {
  private final Pricer pricer;
  private final Monitor monitor;

  /** Shared by the rows that run side by side, and held alone by one that needs the whole heap. */
  private final ReadWriteLock heap = new ReentrantReadWriteLock();

  /** A pricer whose runs end once they are told to. */
  public RowPricer(Pricer pricer, BooleanSupplier isStopped) {
    this.pricer = pricer;
    monitor =
        new Monitor() {
          @Override
          public void progress(Progress progress) {}

          @Override
          public boolean isCancelled() {
            return isStopped.getAsBoolean();
          }
        };
  }

  /** The row that finds the heap full need not be the one that filled it, so it is tried alone. */
  public Outcome price(String where, Supplier<Source> row, Journal journal) {
    return priceIfItFits(heap.readLock(), row, journal)
        .or(() -> priceIfItFits(heap.writeLock(), row, journal))
        .orElseGet(() -> OutOfMemory.at(where));
  }

  private Optional<Outcome> priceIfItFits(Lock share, Supplier<Source> row, Journal journal) {
    share.lock();
    try {
      return Optional.of(price(row, journal));
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof ClusterException || !OutOfMemory.caused(e)) {
        throw e;
      }
      return Optional.empty();
    } finally {
      share.unlock();
    }
  }

  private Outcome price(Supplier<Source> row, Journal journal) {
    try {
      Source source = row.get();
      return Priced.of(source.check(() -> pricer.price(resolve(source), monitor, journal)))
          .warned(source.warnings());
    } catch (BadInputException | PluginException e) {
      ClusterException.rethrowFrom(e);
      return Failed.of(e);
    }
  }

  ResolvedJob resolve(Source source) {
    return source.check(() -> pricer.registry().resolve(source.job()));
  }
}
