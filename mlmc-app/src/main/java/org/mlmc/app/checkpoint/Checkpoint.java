package org.mlmc.app.checkpoint;

import com.google.common.hash.Hashing;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.output.Json;
import org.mlmc.core.Journal;

/**
 * A run's progress: the finished rows of a book, and the tallies of the jobs that are under way. It
 * is saved about every second from a thread of its own, and no other run can use its file
 * meanwhile.
 */
public final class Checkpoint implements AutoCloseable {
  private static final String ROW = "row";
  private static final String TERM = "term";
  private static final long INTERVAL_MILLIS = 1000;

  /**
   * A save waits at least this many times as long as the last one took, so that it costs 2% at
   * most.
   */
  private static final int REST = 50;

  private final Path path;
  private final CheckpointFile file;
  private final Path lockPath;
  private final FileChannel lock;
  private final Consumer<String> warnings;
  private final Map<Long, RowJournal> journals = new TreeMap<>();
  private final List<String> unsavedRows = new ArrayList<>();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread saver = new Thread(this::saveRegularly, "mlmc-checkpoint");
  private boolean failing;

  private Checkpoint(Path path, String identity, Consumer<String> warnings) throws IOException {
    this.path = path;
    this.warnings = warnings;
    file = new CheckpointFile(path, identity);
    lockPath = path.resolveSibling(path.getFileName() + ".lock");
    lock = FileChannel.open(lockPath, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /**
   * Opens a checkpoint, or starts one.
   *
   * @param identity what tells this run's job from any other
   * @param finished gets the rows that an earlier run finished, in order
   */
  public static Checkpoint open(
      Path path, Object identity, Consumer<String> finished, Consumer<String> warnings) {
    try {
      String digest =
          Hashing.sha256()
              .hashString(Json.write(canonical(identity)), StandardCharsets.UTF_8)
              .toString();
      Checkpoint checkpoint =
          new Checkpoint(Files.exists(path) ? path.toRealPath() : path, digest, warnings);
      checkpoint.acquire();
      try {
        checkpoint.resume(finished);
      } catch (IOException | RuntimeException e) {
        checkpoint.release();
        throw e;
      }
      return checkpoint;
    } catch (IOException e) {
      throw new BadInputException("the checkpoint " + path, e);
    }
  }

  /** The journal of a row; a single job is row 0. */
  public synchronized Journal journal(long row) {
    return journals.computeIfAbsent(row, key -> new RowJournal());
  }

  /** Notes the result of the next row, as a line of ASCII, and forgets its tallies. */
  public synchronized void finish(long row, String result) {
    journals.remove(row);
    unsavedRows.add(ROW + " " + result);
  }

  /** Saves once more, and lets go of the file. */
  @Override
  public void close() {
    closing.countDown();
    Uninterruptibles.joinUninterruptibly(saver);
    trySave();
    release();
  }

  /** With sorted keys and exact numbers, so that it is the same on every JDK. */
  private static Object canonical(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> sorted = new TreeMap<>();
      map.forEach((key, entry) -> sorted.put(key.toString(), canonical(entry)));
      return sorted;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Checkpoint::canonical).toList();
    }
    return value instanceof Double number ? Double.toHexString(number) : value;
  }

  private void acquire() throws IOException {
    boolean held;
    try {
      // A run that has just ended removes the lock's file, and a lock on that guards nothing.
      held = lock.tryLock() != null && Files.exists(lockPath);
    } catch (OverlappingFileLockException e) {
      held = false;
    }
    if (!held) {
      lock.close();
      throw new BadInputException(path + ": is in use by another run");
    }
  }

  private void resume(Consumer<String> finished) throws IOException {
    if (file.exists()) {
      file.verify();
      file.read(
          TERM,
          record -> {
            int space = record.indexOf(' ');
            ((RowJournal) journal(Long.parseLong(record.substring(0, space))))
                .restore(record.substring(space + 1));
          });
    }
    save();
    file.read(ROW, finished);
    saver.setDaemon(true);
    saver.start();
  }

  private void release() {
    try (lock) {
      Files.deleteIfExists(lockPath);
    } catch (IOException e) {
      warnings.accept(lockPath + ": " + BadInputException.reason(e));
    }
  }

  private void saveRegularly() {
    long wait = INTERVAL_MILLIS;
    while (!Uninterruptibles.awaitUninterruptibly(closing, Duration.ofMillis(wait))) {
      long start = System.nanoTime();
      trySave();
      wait = Math.max(INTERVAL_MILLIS, REST * (System.nanoTime() - start) / 1_000_000);
    }
  }

  private void trySave() {
    try {
      save();
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        warnings.accept(
            "the checkpoint "
                + path
                + " cannot be saved: "
                + BadInputException.reason(e)
                + ". The last good one is kept, and the run goes on.");
      }
      failing = true;
    }
  }

  private void save() throws IOException {
    List<String> records;
    Map<Long, RowJournal> open;
    synchronized (this) {
      records = new ArrayList<>(unsavedRows);
      open = new TreeMap<>(journals);
    }
    int rows = records.size();
    open.forEach(
        (row, journal) ->
            journal.records().forEach(record -> records.add(TERM + " " + row + " " + record)));
    file.replace(ROW, records);
    synchronized (this) {
      unsavedRows.subList(0, rows).clear();
    }
  }
}
