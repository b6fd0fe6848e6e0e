package org.mlmc.app.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mlmc.app.report.Chart.Scale;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Priced;
import org.mlmc.app.result.RowResult;
import org.mlmc.app.text.Digits;
import org.mlmc.app.text.Table;

/** What a report shows of a book, gathered row by row. */
public final class BookSection {
  /** The rows of a book that are listed, so that memory does not grow with it. */
  private static final int MOST_ROWS = 1000;

  /** A row's figures, which are NaN if it failed. */
  private record Listed(String id, String status, double price, double rmse, double cost) {}

  private record ToCheck(String id, long line, String status, String message) {}

  private final List<Listed> rows = new ArrayList<>();
  private final List<ToCheck> toCheck = new ArrayList<>();
  private final Map<String, Long> statuses = new TreeMap<>();

  /** A section without rows. */
  public BookSection() {}

  /** Takes the next row. */
  public void add(RowResult row) {
    Outcome outcome = row.outcome();
    String status = outcome.statusName();
    statuses.merge(status, 1L, Long::sum);
    if (rows.size() < MOST_ROWS) {
      rows.add(
          outcome instanceof Priced priced
              ? new Listed(
                  row.label(),
                  status,
                  priced.price().value(),
                  priced.price().rmse(),
                  (double) priced.cost())
              : new Listed(row.label(), status, Double.NaN, Double.NaN, Double.NaN));
    }
    if ((!outcome.isSuccess() || !outcome.warnings().isEmpty()) && toCheck.size() < MOST_ROWS) {
      String message =
          outcome instanceof Failed failed
              ? failed.message()
              : String.join("; ", outcome.warnings());
      toCheck.add(new ToCheck(row.label(), row.line(), status, message));
    }
  }

  void addTo(Page page, Table totals, Map<String, Object> baseJob) {
    Map<String, String> counts = new LinkedHashMap<>();
    statuses.forEach((status, count) -> counts.put(status, count + " of the rows"));
    page.facts(counts);
    if (!totals.rows().isEmpty()) {
      page.table(totals);
    }
    if (!toCheck.isEmpty()) {
      page.table(
          Table.of("rowsToCheck", toCheck)
              .column("id", ToCheck::id)
              .column("line", ToCheck::line)
              .column("status", ToCheck::status)
              .column("message", ToCheck::message)
              .build());
    }
    List<Double> places = IntStream.rangeClosed(1, rows.size()).mapToObj(k -> (double) k).toList();
    page.charts(
        List.of(
            new Chart("Error per row", "row", Scale.WHOLE, Scale.LOG)
                .dots("rmse", places, Chart.values(rows, Listed::rmse)),
            new Chart("Cost per row", "row", Scale.WHOLE, Scale.LOG)
                .dots("time steps", places, Chart.values(rows, Listed::cost))));
    page.table(
        Table.of(rows.size() < MOST_ROWS ? "rows" : "firstThousandRows", rows)
            .column("id", Listed::id)
            .column("status", Listed::status)
            .column("price", row -> Digits.supported(row.price(), row.rmse()))
            .column("rmse", Listed::rmse)
            .column("cost", Listed::cost)
            .build());
    page.job(baseJob);
  }
}
