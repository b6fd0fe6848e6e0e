package org.mlmc.app.book;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The head of one of a book's tables.
 *
 * @param line the number of its line
 * @param headings its cells
 * @param keys what {@link Columns#keys} makes of them
 */
record Header(long line, List<String> headings, List<String> keys) {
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
