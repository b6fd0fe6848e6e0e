package org.mlmc.app.checkpoint;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.output.Links;
import org.mlmc.app.result.Priced;
import org.mlmc.app.result.ResultJson;
import org.mlmc.app.result.RowResult;
import org.mlmc.core.Journal;
import org.slf4j.LoggerFactory;

/**
 * A run's progress: the finished rows of a book, and the tallies of the jobs that are under way. It
 * is saved every second from a thread of its own, and no other run can use its file meanwhile.
 */
public final class Checkpoint implements AutoCloseable {
  private static final String ROW = "row ";
  private static final String TERM = "term ";
  private static final String DROP = "drop ";

  /** The hexadecimal digits of a goal's hash that a row's record carries. Part of the format. */
  private static final int GOAL_DIGITS = 16;

  /** Those of a reading's hash: 28 bits, which fit above a row's 32 in a positive long. */
  private static final int READING_DIGITS = 7;

  /** A crash loses little, and the two flushes of a save take a small share of the time. */
  private static final Duration INTERVAL = Duration.ofSeconds(1);

  /** A finished row of this many time steps keeps its tallies, for a tighter tolerance. */
  private static final long COSTLY = 1 << 22;

  /** The most rows that do, so that memory does not grow with the book. */
  private static final int MOST_KEPT = 512;

  private final Path path;
  private final CheckpointFile file;
  private final CheckpointLock lock;
  private final Consumer<String> warnings;
  private final NavigableMap<Long, RowJournal> journals = new TreeMap<>();
  private final List<String> unsaved = new ArrayList<>();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread saver = new Thread(this::saveRegularly, "mlmc-checkpoint");
  private String rowPrefix = ROW;
  private long firstRow;
  private boolean failing;
  private int saves;
  private long nanosSaving;

  private Checkpoint(Path path, CheckpointFile file, Consumer<String> warnings) throws IOException {
    this.path = path;
    this.file = file;
    this.warnings = warnings;
    lock = new CheckpointLock(path);
  }

  /**
   * Opens a checkpoint, or starts one.
   *
   * @param identity what tells this run's samples from any other's
   * @param plugins what tells the code of the plugins from any other
   */
  public static Checkpoint open(
      Path path, Object identity, Object plugins, Consumer<String> warnings) {
    try {
      Path real = Links.target(path);
      if (Links.isStream(real) || Files.isDirectory(real)) {
        throw new BadInputException(
            "the checkpoint " + path + ": must be a plain file, since it is read back");
      }
      Checkpoint checkpoint =
          new Checkpoint(
              real, new CheckpointFile(real, Digest.of(identity), Digest.of(plugins)), warnings);
      try {
        checkpoint.resume();
      } catch (IOException | RuntimeException e) {
        checkpoint.release();
        throw e;
      }
      return checkpoint;
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("the checkpoint " + path, cause(e));
    }
  }

  /**
   * Gives the rows of a book that earlier runs finished, in order.
   *
   * @param goal the tolerances and budgets of this run; rows that were finished under others stay
   *     in the file
   * @param reading what, beside the book and the base job, decides which job a row's number stands
   *     for; rows and tallies that were saved under another reading are not used
   */
  public void replay(Object goal, List<Object> reading, Consumer<RowResult> finished) {
    rowPrefix =
        ROW
            + Digest.of(reading.isEmpty() ? goal : List.of(goal, reading)).substring(0, GOAL_DIGITS)
            + " ";
    // Each reading has a range of 2^32 row numbers, chosen by its hash.
    firstRow =
        reading.isEmpty()
            ? 0
            : (Long.parseLong(Digest.of(reading).substring(0, READING_DIGITS), 16) + 1) << 32;
    try {
      file.read(
          record -> {
            if (record.startsWith(rowPrefix)) {
              finished.accept(ResultJson.readRow(record.substring(rowPrefix.length())));
            }
          });
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("the checkpoint " + path, cause(e));
    }
  }

  /** Whether a file starts as a checkpoint with an identity does. */
  public static boolean isOf(Path path, Object identity) {
    return new CheckpointFile(path, Digest.of(identity), "").isOfJob();
  }

  /** The journal of a row; a single job is row 0. */
  public Journal journal(long row) {
    return rowJournal(firstRow + row);
  }

  /** Notes the result of the next row after those that were replayed. */
  public synchronized void finish(long index, RowResult result) {
    long row = firstRow + index;
    unsaved.add(rowPrefix + ResultJson.write(result));
    boolean isCostly = result.outcome() instanceof Priced priced && priced.cost() >= COSTLY;
    if (!(isCostly && journals.subMap(firstRow, row).size() < MOST_KEPT)) {
      RowJournal dropped = journals.remove(row);
      if (dropped != null && dropped.wasWritten()) {
        unsaved.add(DROP + row);
      }
    }
  }

  /** Saves once more, and lets go of the file. */
  @Override
  public void close() {
    closing.countDown();
    Uninterruptibles.joinUninterruptibly(saver);
    trySave();
    release();
    LoggerFactory.getLogger(Checkpoint.class)
        .debug("Checkpoint: {} saves took {} ms", saves, nanosSaving / 1_000_000);
  }

  private synchronized RowJournal rowJournal(long row) {
    return journals.computeIfAbsent(row, RowJournal::new);
  }

  private void resume() throws IOException {
    file.verify();
    file.read(this::restore);
    save();
    saver.setDaemon(true);
    saver.start();
  }

  private void restore(String record) {
    if (record.startsWith(TERM)) {
      RowJournal.Entry entry = RowJournal.Entry.parse(record.substring(TERM.length()));
      rowJournal(entry.row()).save(entry.term(), entry.snapshot(), true);
    } else if (record.startsWith(DROP)) {
      journals.remove(Long.valueOf(record.substring(DROP.length())));
    }
  }

  private void release() {
    try {
      lock.close();
    } catch (IOException e) {
      warnings.accept("the lock of " + path + ": " + BadInputException.reason(e));
    }
  }

  private void saveRegularly() {
    while (!Uninterruptibles.awaitUninterruptibly(closing, INTERVAL)) {
      trySave();
    }
  }

  private void trySave() {
    try {
      save();
      failing = false;
    } catch (IOException | UncheckedIOException e) {
      if (!failing) {
        warnings.accept(
            "the checkpoint "
                + path
                + " cannot be saved: "
                + BadInputException.reason(cause(e))
                + ". The last good one is kept, and the run goes on.");
      }
      failing = true;
    } catch (OutOfMemoryError e) {
      // A job has filled the heap and is about to fail. What is unsaved waits for the next save.
      LoggerFactory.getLogger(Checkpoint.class).debug("Checkpoint: no memory for a save");
    }
  }

  /**
   * Adds what is new. Now and then it writes the file afresh, without the tallies that are
   * outdated.
   */
  private void save() throws IOException {
    long start = System.nanoTime();
    boolean afresh = !file.takesMore();
    List<String> records;
    List<RowJournal.Entry> entries = new ArrayList<>();
    synchronized (this) {
      records = new ArrayList<>(unsaved);
      journals.values().forEach(journal -> journal.collect(afresh, entries));
    }
    int taken = records.size();
    entries.forEach(entry -> records.add(TERM + entry));
    if (afresh) {
      file.rewrite(record -> record.startsWith(ROW), records);
    } else if (!records.isEmpty()) {
      file.append(records);
    }
    synchronized (this) {
      unsaved.subList(0, taken).clear();
    }
    saves++;
    nanosSaving += System.nanoTime() - start;
  }

  private static IOException cause(Exception failure) {
    return failure instanceof IOException io
        ? io
        : (IOException) Objects.requireNonNull(failure.getCause());
  }
}
