package org.mlmc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The times of whole commands: start-up, books, checkpoints and Spark. */
final class Commands {
  private static final List<String> TRADES =
      List.of(
          "european,,,",
          "digital,,,",
          "asian,continuous,,",
          "asian,12,,",
          "lookback,,,",
          "barrier,,down-out,70");
  private static final Pattern SECONDS = Pattern.compile("\"seconds\":([^,]+)");

  private Commands() {}

  static void print() throws IOException {
    Path folder = Files.createTempDirectory("mlmc-bench");
    Table table = new Table("Whole commands", "Command", "Seconds", "Ratio", "To");
    seconds("price", "config/asian.conf", "--spark=local[2]"); // Builds what is missing.
    seconds("price", "config/asian.conf");
    table.row(
        "The README's job", Table.median(11, run -> seconds("price", "config/asian.conf")), "", "");
    double small = seconds("batch", "config/book.conf", book(folder, 10_000));
    table.row("A book of 10,000 trades", small, "", "");
    double large = seconds("batch", "config/book.conf", book(folder, 100_000));
    table.row("A book of 100,000 trades", large, large / small, "10,000 trades");
    double threads = longJob("--threads=2");
    table.row("A long job on two threads", threads, "", "");
    double saving = longJob("--threads=2", "--checkpoint=" + folder.resolve("checkpoint"));
    table.row("With a checkpoint", saving, saving / threads, "two threads");
    double spark = longJob("--spark=local[2]");
    table.row("On Spark's local[2]", spark, spark / threads, "two threads");
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  /** Six kinds of GBM contract in turn, with random strikes, maturities and volatilities. */
  private static String book(Path folder, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines =
        new ArrayList<>(
            List.of("option,monitoring,knock,barrier,right,strike,maturity,volatility"));
    for (int row = 0; row < rows; row++) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s,%s,%.2f,%.2f,%.2f",
              TRADES.get(row % TRADES.size()),
              random.nextBoolean() ? "call" : "put",
              random.nextDouble(90, 110),
              random.nextDouble(0.25, 3),
              random.nextDouble(0.15, 0.4)));
    }
    return Files.write(folder.resolve("book.csv"), lines).toString();
  }

  /** The time of the pricing alone, on a job of over a minute. */
  private static double longJob(String... options) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "./mlmc",
                "price",
                "config/asian.conf",
                "--format=json",
                "--set=wiener=pseudo-random",
                "--set=tolerance=0.00013"));
    command.addAll(List.of(options));
    return Double.parseDouble(
        SECONDS.matcher(Child.run(command).get(0)).results().findFirst().orElseThrow().group(1));
  }

  private static double seconds(String... arguments) {
    long start = System.nanoTime();
    Child.run(Stream.concat(Stream.of("./mlmc"), Stream.of(arguments)).toList());
    return (System.nanoTime() - start) / 1e9;
  }
}
