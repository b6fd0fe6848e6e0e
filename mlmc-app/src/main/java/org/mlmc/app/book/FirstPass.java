package org.mlmc.app.book;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.DecimalCommas;
import org.mlmc.app.table.Cells;
import org.mlmc.core.Greek;

/** What a first pass over a book learns, before any row is priced. */
final class FirstPass implements Sheet.Visitor {
  final Cells cells;
  final NonTrades nonTrades = new NonTrades();
  final Holdings holdings = new Holdings();
  final Set<Greek> greeks = EnumSet.noneOf(Greek.class);
  final Set<String> keys = new TreeSet<>();
  final List<String> warnings = new ArrayList<>();
  final Set<String> copied = new LinkedHashSet<>();

  /** The headings of the columns that are not read, each with its first value. */
  final Map<String, String> unread = new LinkedHashMap<>();

  final TreeSet<String> underlyings = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  long rows;
  boolean isRenumbered;

  private final String name;

  FirstPass(String name, char delimiter) {
    this.name = name;
    cells = new Cells(delimiter);
  }

  @Override
  public boolean row(Row row) {
    rows++;
    Header header = row.header();
    if (header.right().isEmpty()) {
      nonTrades.observe(row);
    }
    header.copiedColumns().forEach(column -> copied.add(header.distinctHeading(column)));
    IntStream.range(0, header.keys().size())
        .filter(
            column ->
                header.key(column).startsWith("#") && !header.key(column).equals(Columns.KIND))
        .forEach(
            column ->
                unread.merge(
                    header.headings().get(column),
                    row.cell(column),
                    (first, next) -> first.isEmpty() ? next : first));
    holdings.observe(row);
    Optional.of(Holdings.underlying(row)).filter(own -> !own.isEmpty()).ifPresent(underlyings::add);
    row.header().jobColumns().forEach(column -> observe(row, column));
    return true;
  }

  @Override
  public void skipped(String message) {
    warnings.add(message);
  }

  @Override
  public void renumbered() {
    isRenumbered = true;
  }

  /** The Greeks that a text names. It need not be valid, since a job is checked later. */
  static Set<Greek> greeksIn(String text) {
    String words = Words.canonical(text);
    Set<Greek> named = EnumSet.allOf(Greek.class);
    named.removeIf(greek -> !words.contains(greek.toString()));
    return named;
  }

  private void observe(Row row, int column) {
    String key = row.header().key(column);
    String cell = row.cell(column);
    keys.add(key);
    if (key.equals("greeks")) {
      greeks.addAll(greeksIn(cell));
    } else if (cell.contains("[")) {
      warnings.addAll(DecimalCommas.warnings(cell, line -> name + ":" + row.line()));
    } else {
      cells.observe(cell);
    }
  }
}
