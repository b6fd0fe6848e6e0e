package org.mlmc.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints a Markdown table, row by row. */
final class Table {
  Table(String title, String... columns) {
    System.out.printf(
        "%n### %s%n%n| %s |%n|%s%n",
        title, String.join(" | ", columns), "---|".repeat(columns.length));
  }

  /** Prints a row, with doubles to three significant digits. */
  void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Table::text).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String text(Object cell) {
    return cell instanceof Double number
        ? new BigDecimal(number, new MathContext(3)).toPlainString()
        : cell.toString();
  }

  static double median(int count, IntToDoubleFunction measurement) {
    return IntStream.range(0, count).mapToDouble(measurement).sorted().toArray()[count / 2];
  }
}
