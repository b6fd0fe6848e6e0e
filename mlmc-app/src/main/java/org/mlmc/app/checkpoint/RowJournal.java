package org.mlmc.app.checkpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mlmc.core.Journal;
import org.mlmc.core.Snapshot;

/** The saved tallies of one job or row. Thread-safe. */
final class RowJournal implements Journal {
  private final Map<String, TreeMap<Long, Snapshot>> snapshots = new TreeMap<>();

  /** By term, the samples of the one snapshot that this run's next may replace. */
  private final Map<String, Long> passing = new HashMap<>();

  @Override
  public synchronized Optional<Snapshot> find(String term, long samples) {
    return Optional.ofNullable(snapshots.get(term))
        .map(saved -> saved.floorEntry(samples))
        .map(Map.Entry::getValue);
  }

  @Override
  public synchronized void save(String term, Snapshot snapshot, boolean milestone) {
    TreeMap<Long, Snapshot> saved = snapshots.computeIfAbsent(term, key -> new TreeMap<>());
    Optional.ofNullable(passing.remove(term)).ifPresent(saved::remove);
    if (saved.putIfAbsent(snapshot.samples(), snapshot) == null && !milestone) {
      passing.put(term, snapshot.samples());
    }
  }

  /**
   * Each snapshot as its term, then its tallies, each as numbers in hexadecimal with commas
   * between.
   */
  synchronized List<String> records() {
    List<String> records = new ArrayList<>();
    snapshots.forEach(
        (term, saved) ->
            saved
                .values()
                .forEach(
                    snapshot ->
                        records.add(
                            term
                                + " "
                                + Arrays.stream(snapshot.toArrays())
                                    .map(RowJournal::text)
                                    .collect(Collectors.joining(" ")))));
    return records;
  }

  void restore(String record) {
    String[] parts = record.split(" ", -1);
    double[][] tallies =
        Arrays.stream(parts)
            .skip(1)
            .map(
                tally ->
                    Arrays.stream(tally.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    save(parts[0], Snapshot.fromArrays(tallies), true);
  }

  private static String text(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toHexString).collect(Collectors.joining(","));
  }
}
