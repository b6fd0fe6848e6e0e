package org.mlmc.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** The times of whole books. */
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

  /** Cheap trades, so that reading the file counts the most. */
  static void printWorkbook() throws IOException {
    seconds("price", "config/asian.conf");
    List<String> lines = lines(TRADES.subList(0, 1), 100_000);
    Path csv = Files.write(Files.createTempFile("mlmc-bench", ".csv"), lines);
    Path xlsx = Files.createTempFile("mlmc-bench", ".xlsx");
    try {
      write(lines, xlsx);
      Table table =
          new Table("100,000 European options in a heap of 256 MB", "Book", "Seconds", "Ratio");
      double plain = batch(csv, 256);
      table.row("CSV", plain, 1);
      double workbook = batch(xlsx, 256);
      table.row("Workbook", workbook, workbook / plain);
    } finally {
      Files.delete(csv);
      Files.delete(xlsx);
    }
  }

  /** The same file of prices, read as of European options and of American ones. */
  static void printChain() throws IOException {
    seconds("price", "config/asian.conf");
    Path job =
        Files.writeString(
            Files.createTempFile("mlmc-bench", ".conf"),
            "process { type = local-volatility, spot = 100, rate = 4%, dividend-yield = implied }");
    Path chain =
        Files.write(
            Files.createTempFile("mlmc-bench", ".csv"), AmericanChain.lines(100, 0.04, 0.01));
    try {
      Table table =
          new Table(
              "A surface from 10,000 quotes in a heap of 256 MB", "Read as", "Seconds", "Ratio");
      ToDoubleFunction<String> time =
          exercise ->
              Child.seconds(
                  List.of(
                      "env",
                      "JAVA_OPTS=-Xmx256m",
                      "./mlmc",
                      "calibrate",
                      job.toString(),
                      chain.toString(),
                      "--quiet",
                      "--exercise",
                      exercise));
      double european = time.applyAsDouble("european");
      table.row("European", european, 1);
      double american = time.applyAsDouble("american");
      table.row("American", american, american / european);
    } finally {
      Files.delete(job);
      Files.delete(chain);
    }
  }

  private static void write(List<String> lines, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "bench", null)) {
      Worksheet sheet = workbook.newWorksheet("Book");
      for (int row = 0; row < lines.size(); row++) {
        String[] cells = lines.get(row).split(",", -1);
        for (int column = 0; column < cells.length; column++) {
          if (cells[column].matches("[\\d.]+")) {
            sheet.value(row, column, Double.parseDouble(cells[column]));
          } else if (!cells[column].isEmpty()) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
  }

  private static double book(List<String> kinds, int rows) throws IOException {
    Path book = Files.write(Files.createTempFile("mlmc-bench", ".csv"), lines(kinds, rows));
    try {
      return batch(book, 128);
    } finally {
      Files.delete(book);
    }
  }

  /** Some kinds of GBM contract in turn, with random terms. */
  private static List<String> lines(List<String> kinds, int rows) {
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
    return lines;
  }

  private static double batch(Path book, int megabytes) {
    return Child.seconds(
        List.of(
            "env",
            "JAVA_OPTS=-Xmx" + megabytes + "m",
            "./mlmc",
            "batch",
            "config/book.conf",
            book.toString()));
  }

  private static double seconds(String... arguments) {
    return Child.seconds(Stream.concat(Stream.of("./mlmc"), Stream.of(arguments)).toList());
  }
}
