package org.mlmc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The times of whole commands: start-up and books. */
final class Commands {
  private static final List<String> TRADES =
      List.of(
          "european,,,",
          "digital,,,",
          "asian,continuous,,",
          "asian,12,,",
          "lookback,,,",
          "barrier,,down-out,70",
          "barrier,52,up-out,160");

  private Commands() {}

  static void print() throws IOException {
    seconds("price", "config/asian.conf"); // Builds what is missing.
    Table table = new Table("Whole commands", "Command", "Seconds", "Ratio", "To");
    table.row(
        "The README's job", Table.median(21, run -> seconds("price", "config/asian.conf")), "", "");
    List<String> usual = TRADES.subList(0, TRADES.size() - 1);
    double small = book(usual, 10_000);
    table.row("A book of 10,000 trades", small, "", "");
    double large = book(usual, 100_000);
    table.row("A book of 100,000 trades", large, large / small, "10,000 trades");
    double hard = book(TRADES, 10_000);
    table.row(
        "10,000 trades, a seventh of them barriers on 52 dates",
        hard,
        hard / small,
        "10,000 trades");
  }

  /** Some kinds of GBM contract in turn, with random terms, in a heap of 128 MB. */
  private static double book(List<String> kinds, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines =
        new ArrayList<>(
            List.of("option,monitoring,knock,barrier,right,strike,maturity,volatility"));
    for (int row = 0; row < rows; row++) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s,%s,%.2f,%.2f,%.2f",
              kinds.get(row % kinds.size()),
              random.nextBoolean() ? "call" : "put",
              random.nextDouble(90, 110),
              random.nextDouble(0.25, 3),
              random.nextDouble(0.15, 0.4)));
    }
    Path book = Files.write(Files.createTempFile("mlmc-bench", ".csv"), lines);
    try {
      return seconds(
          List.of(
              "env", "JAVA_OPTS=-Xmx128m", "./mlmc", "batch", "config/book.conf", book.toString()));
    } finally {
      Files.delete(book);
    }
  }

  private static double seconds(String... arguments) {
    return seconds(Stream.concat(Stream.of("./mlmc"), Stream.of(arguments)).toList());
  }

  private static double seconds(List<String> command) {
    long start = System.nanoTime();
    Child.run(command);
    return (System.nanoTime() - start) / 1e9;
  }
}
