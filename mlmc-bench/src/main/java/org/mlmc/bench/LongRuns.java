package org.mlmc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a checkpoint and Spark add to a job of over a minute. */
final class LongRuns {
  private static final int ROUNDS = 2;
  private static final Pattern SECONDS = Pattern.compile("\"seconds\":([^,]+)");
  private static final Pattern SAVES = Pattern.compile("Checkpoint: (\\d+) saves took (\\d+) ms");
  private static final Pattern SPARK_ROUND =
      Pattern.compile("Spark round: (\\d+) steps, \\d+ spans, (\\d+) tasks, (\\d+) bytes");

  /** The time of the pricing alone, and what the command logged. */
  private record Timing(double seconds, String log) {}

  private LongRuns() {}

  static void print() throws IOException {
    Path log = Files.createTempFile("mlmc-bench", ".log");
    Path checkpoint = Path.of(log + ".checkpoint");
    List<String> options = List.of("--threads=2", "--checkpoint=" + checkpoint, "--spark=local[2]");
    Timing[] best = new Timing[options.size()];
    try {
      // In turn, and the best of each, since the machine's speed drifts by more than is to be
      // measured.
      for (int run = 0; run < ROUNDS * best.length; run++) {
        int k = run % best.length;
        Timing timing = price(options.get(k), log);
        best[k] = run < best.length || timing.seconds() < best[k].seconds() ? timing : best[k];
        Files.deleteIfExists(checkpoint);
      }
    } finally {
      Files.delete(log);
    }
    Table table = new Table("A long job", "Run", "Seconds", "Ratio to two threads");
    List<String> titles = List.of("Two threads", "With a checkpoint", "On Spark's `local[2]`");
    for (int k = 0; k < best.length; k++) {
      table.row(titles.get(k), best[k].seconds(), best[k].seconds() / best[0].seconds());
    }
    SAVES
        .matcher(best[1].log())
        .results()
        .forEach(
            saves ->
                System.out.printf(
                    "%nThe checkpoint's %s saves took %s%% of that run's time, waiting for the disk included.%n",
                    saves.group(1),
                    Table.text(Double.parseDouble(saves.group(2)) / 10 / best[1].seconds())));
    Table rounds =
        new Table("Its rounds on Spark", "Time steps", "Tasks", "Bytes of tallies per task");
    SPARK_ROUND
        .matcher(best[2].log())
        .results()
        .forEach(
            round ->
                rounds.row(
                    String.format(Locale.ROOT, "%.1e", Double.parseDouble(round.group(1))),
                    round.group(2),
                    round.group(3)));
  }

  private static Timing price(String option, Path log) throws IOException {
    List<String> command =
        List.of(
            "./mlmc",
            "price",
            "config/asian.conf",
            "--format=json",
            "--verbose",
            "--threads=2",
            "--set=wiener=pseudo-random",
            "--set=tolerance=0.00008",
            option);
    String result = Child.run(command, ProcessBuilder.Redirect.to(log.toFile())).get(0);
    return new Timing(
        Double.parseDouble(SECONDS.matcher(result).results().findFirst().orElseThrow().group(1)),
        Files.readString(log));
  }
}
