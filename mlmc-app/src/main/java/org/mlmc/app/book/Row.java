package org.mlmc.app.book;

import java.util.List;

/**
 * A row of a book that is not empty.
 *
 * @param line the number of its first line
 * @param header the head of its table
 * @param cells its cells
 * @param fault why its cells cannot be trusted, or empty
 */
record Row(long line, Header header, List<String> cells, String fault) {
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Its id; empty if it has none. */
  String id() {
    return cell(header.keys().indexOf(Columns.ID));
  }

  /** Whether it gives any job key a value. */
  boolean hasValues() {
    return header.jobColumns().anyMatch(column -> !cell(column).isEmpty());
  }

  /** Whether it has values after a whole number, as pandas writes its index under no heading. */
  boolean startsWithIndex() {
    return cell(0).matches("\\d++") && hasValues();
  }

  /** Whether it ends before a column that has a heading. */
  boolean isShort() {
    return header.keys().stream().skip(cells.size()).anyMatch(key -> !key.isEmpty());
  }
}
