package org.mlmc.app.book;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The head of one of a book's tables.
 *
 * @param line the number of its line
 * @param headings its cells
 * @param keys what {@link Columns#keys} makes of them
 * @param right call or put if this is one side of a chain, and else empty
 * @param own the columns that belong to that side alone
 */
record Header(
    long line, List<String> headings, List<String> keys, String right, List<Integer> own) {
  /** The head of a table whose every row is one trade. */
  Header(long line, List<String> headings, List<String> keys) {
    this(line, headings, keys, "", List.of());
  }

  /** The columns that go to the output as they are. */
  IntStream copiedColumns() {
    return IntStream.range(0, keys.size())
        .filter(
            column ->
                keys.get(column).equals(Columns.COPIED)
                    || keys.get(column).equals(Columns.UNDERLYING));
  }

  /** A column's heading, with its number if an earlier column has the same. */
  String distinctHeading(int column) {
    String heading = headings.get(column);
    return headings.indexOf(heading) == column ? heading : heading + " (" + (column + 1) + ")";
  }

  /** A column's key; empty if it has no heading. */
  String key(int column) {
    return column < keys.size() ? keys.get(column) : "";
  }

  boolean hasId() {
    return keys.contains(Columns.ID);
  }

  /** The columns that hold values of job keys. */
  IntStream jobColumns() {
    return IntStream.range(0, keys.size()).filter(column -> Columns.isJobKey(keys.get(column)));
  }
}
