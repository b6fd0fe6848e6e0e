package org.mlmc.app.book;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.DecimalCommas;
import org.mlmc.core.Greek;

/** What a first pass over a book learns, before any row is priced. */
final class FirstPass implements Sheet.Visitor {
  final Cells cells;
  final NonTrades nonTrades = new NonTrades();
  final Set<Greek> greeks = EnumSet.noneOf(Greek.class);
  final Set<String> keys = new TreeSet<>();
  final List<String> warnings = new ArrayList<>();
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
    nonTrades.observe(row);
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
