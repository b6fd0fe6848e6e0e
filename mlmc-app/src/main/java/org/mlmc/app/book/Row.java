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
    int column = header.keys().indexOf(Columns.ID);
    boolean isShared = !header.right().isEmpty() && !header.own().contains(column);
    return isShared && column >= 0 ? cell(column) + " " + header.right() : cell(column);
  }

  /** The cell under a key; empty if there is no such column. */
  String cell(String key) {
    return cell(header.keys().indexOf(key));
  }

  /** This row as each side of a chain that it fills; as every side if it fills none. */
  List<Row> bySide(List<Header> sides) {
    List<Row> filled =
        sides.stream()
            .filter(side -> side.own().stream().anyMatch(column -> !cell(column).isEmpty()))
            .map(side -> new Row(line, side, cells, fault))
            .toList();
    return filled.isEmpty()
        ? sides.stream().map(side -> new Row(line, side, cells, fault)).toList()
        : filled;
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
