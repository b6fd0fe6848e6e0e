package org.mlmc.app.book;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.mlmc.app.table.Decimals;

/** The running sums of some rows' columns, by which a footer is known. */
final class ColumnSums {
  /** A footer may be rounded to about four digits. */
  private static final double ROUNDING = 5e-4;

  private final Map<String, DoubleSummaryStatistics> columns = new HashMap<>();
  private long rows;

  void add(Row row) {
    rows++;
    row.header()
        .jobColumns()
        .filter(column -> Decimals.isNumber(row.cell(column)))
        .forEach(
            column ->
                columns
                    .computeIfAbsent(row.header().key(column), key -> new DoubleSummaryStatistics())
                    .accept(Decimals.guess(row.cell(column))));
  }

  /** Whether a cell of a row is that statistic of two or more numbers above it. */
  boolean match(Row row, ToDoubleFunction<DoubleSummaryStatistics> statistic) {
    return row.header()
        .jobColumns()
        .anyMatch(
            column -> {
              DoubleSummaryStatistics above = columns.get(row.header().key(column));
              double value = Decimals.guess(row.cell(column));
              return above != null
                  && above.getCount() > 1
                  && Math.abs(statistic.applyAsDouble(above) - value) < ROUNDING * Math.abs(value);
            });
  }

  /** Whether a row leaves a cell empty that has a number in every row above. */
  boolean hasGap(Row row) {
    return row.header()
        .jobColumns()
        .filter(column -> row.cell(column).isEmpty())
        .mapToObj(column -> columns.get(row.header().key(column)))
        .anyMatch(above -> above != null && above.getCount() == rows);
  }
}
