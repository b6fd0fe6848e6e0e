package org.mlmc.app.checkpoint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mlmc.core.Journal;
import org.mlmc.core.Snapshot;

/** The saved tallies of one job or row. Thread-safe. */
final class RowJournal implements Journal {
  /** One snapshot of one term of one row. */
  record Entry(long row, String term, Snapshot snapshot) {
    static Entry parse(String text) {
      String[] parts = text.split(" ", -1);
      double[][] tallies =
          Arrays.stream(parts)
              .skip(2)
              .map(
                  tally ->
                      Arrays.stream(tally.split(",", -1))
                          .mapToDouble(Double::parseDouble)
                          .toArray())
              .toArray(double[][]::new);
      return new Entry(Long.parseLong(parts[0]), parts[1], Snapshot.fromArrays(tallies));
    }

    /** The row, the term, and each tally as numbers in hexadecimal with commas between. */
    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(" ", row + " " + term + " ", "");
      for (double[] tally : snapshot.toArrays()) {
        text.add(
            Arrays.stream(tally).mapToObj(Double::toHexString).collect(Collectors.joining(",")));
      }
      return text.toString();
    }
  }

  private static final class Stored {
    final Snapshot snapshot;
    boolean written;

    Stored(Snapshot snapshot) {
      this.snapshot = snapshot;
    }
  }

  private final long row;
  private final Map<String, TreeMap<Long, Stored>> snapshots = new TreeMap<>();

  /** By term, the samples of the one snapshot that this run's next may replace. */
  private final Map<String, Long> replaceable = new HashMap<>();

  private boolean written;

  RowJournal(long row) {
    this.row = row;
  }

  @Override
  public synchronized Optional<Snapshot> find(String term, long samples) {
    return Optional.ofNullable(snapshots.get(term))
        .map(saved -> saved.floorEntry(samples))
        .map(entry -> entry.getValue().snapshot);
  }

  @Override
  public synchronized Set<String> terms() {
    return Set.copyOf(snapshots.keySet());
  }

  @Override
  public synchronized void save(String term, Snapshot snapshot, boolean milestone) {
    TreeMap<Long, Stored> saved = snapshots.computeIfAbsent(term, key -> new TreeMap<>());
    Optional.ofNullable(replaceable.remove(term)).ifPresent(saved::remove);
    if (saved.putIfAbsent(snapshot.samples(), new Stored(snapshot)) == null && !milestone) {
      replaceable.put(term, snapshot.samples());
    }
  }

  /** Adds to a list what is to be written: all snapshots, or those since the last call. */
  synchronized void collect(boolean all, List<Entry> entries) {
    snapshots.forEach(
        (term, saved) -> {
          for (Stored stored : saved.values()) {
            if (all || !stored.written) {
              entries.add(new Entry(row, term, stored.snapshot));
            }
            stored.written = true;
            written = true;
          }
        });
  }

  /** Whether the file may hold any of its snapshots. */
  synchronized boolean wasWritten() {
    return written;
  }
}
