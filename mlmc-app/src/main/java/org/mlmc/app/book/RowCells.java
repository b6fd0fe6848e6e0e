package org.mlmc.app.book;

import java.util.List;
import java.util.function.Predicate;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.core.Registry;

/**
 * Reads the cells of a book's rows.
 *
 * @param name the book's
 */
record RowCells(String name, Columns columns, Cells cells) {
  /** A lognormal volatility from this on is surely in percent. */
  private static final double PERCENT_FROM = 5;

  /** A row's cells laid over a job: its market, then types, since they decide which keys stay. */
  Source layOver(Source base, Row row, Registry registry) {
    List<String> keys = row.header().keys();
    Source job =
        Markets.choose(base.under(where(row)), row.cell(Columns.UNDERLYING), where(row), registry);
    // A count of days needs the valuation date.
    for (Predicate<String> turn :
        List.<Predicate<String>>of(RowCells::comesFirst, key -> !comesFirst(key))) {
      for (int column = 0; column < keys.size(); column++) {
        String key = keys.get(column);
        if (Columns.isJobKey(key)
            && !key.equals(Columns.QUANTITY)
            && !key.equals(Columns.UNDERLYING)
            && turn.test(key)) {
          job = layOver(job, row, column, registry);
        }
      }
    }
    String right = row.header().right();
    return Markets.remove(
        right.isEmpty() ? job : job.with("option.right", right, where(row), registry));
  }

  double quantity(Row row) {
    return cells.number(row.cell(Columns.QUANTITY), where(row) + ": quantity");
  }

  String where(Row row) {
    return name + ":" + row.line();
  }

  String where(Row row, int column) {
    return where(row) + ", column " + (column + 1);
  }

  private static boolean comesFirst(String key) {
    return key.endsWith(".type") || key.equals("valuation-date");
  }

  private Source layOver(Source job, Row row, int column, Registry registry) {
    String key = row.header().key(column);
    String cell = row.cell(column);
    String where = where(row, column);
    String heading = row.header().headings().get(column);
    String unit = columns.unit(heading);
    boolean isPercent = unit.equals("percent");
    if (cell.isEmpty()) {
      return job.leftEmpty(key, where);
    }
    if (unit.equals("days")) {
      return job.with(
          key, cells.days(cell, job.job().tree().get("valuation-date"), where), where, registry);
    }
    if (cell.startsWith("[") || cell.startsWith("{")) {
      if (isPercent) {
        throw new BadInputException(where + ": a list or a curve cannot be under a heading with %");
      }
      return job.with(key, Source.parse(key, cell, where), where, registry);
    }
    String value = cells.value(key, cell, isPercent, where);
    if (key.equals("process.volatility")
        && columns.isUsual(heading)
        && !isPercent
        && !value.endsWith("%")
        && Decimals.guess(value) >= PERCENT_FROM) {
      throw new BadInputException(
          where
              + ": "
              + Words.quote(cell)
              + " looks like a percentage; if it is one, add "
              + ColumnFlag.toPaste(heading, "volatility:percent"));
    }
    return job.with(key, value, where, registry);
  }
}
