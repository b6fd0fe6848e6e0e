package org.mlmc.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.LabelledResult;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Priced;
import org.mlmc.core.Greek;

/** A header, and then a line for each result, row or component. */
final class CsvLayout implements Layout {
  /** The columns after the label. Scripts read them by position, so a new one goes last. */
  private final List<Column> columns = new ArrayList<>();

  private record Column(String heading, Function<Outcome, Object> cell) {}

  @Override
  public String beginResults(String labelKey, List<Greek> greeks) {
    columns.add(new Column("status", Outcome::statusName));
    addPriced("price", priced -> priced.price().value());
    addPriced("rmse", priced -> priced.price().rmse());
    addPriced("standardError", priced -> priced.price().standardError());
    addPriced("bias", priced -> priced.price().bias());
    addPriced("lower", priced -> priced.confidenceInterval().lower());
    addPriced("upper", priced -> priced.confidenceInterval().upper());
    addPriced("cost", Priced::cost);
    for (Greek greek : greeks) {
      addPriced(greek.toString(), priced -> byAsset(priced, greek, Priced.Quantity::value));
      addPriced(greek + "Rmse", priced -> byAsset(priced, greek, Priced.Quantity::rmse));
    }
    addPriced("warnings", priced -> String.join("; ", priced.warnings()));
    columns.add(
        new Column(
            "error",
            outcome ->
                outcome instanceof Failed failed ? failed.message().replace("\n", "; ") : ""));
    return line(labelKey, Column::heading);
  }

  @Override
  public String result(LabelledResult result) {
    return line(result.label(), column -> column.cell().apply(result.outcome()));
  }

  /** The main table alone. */
  @Override
  public String findings(Findings findings) {
    List<Map<String, Object>> rows = findings.tables().get(0).rows();
    return Stream.concat(rows.stream().limit(1).map(Map::keySet), rows.stream().map(Map::values))
        .map(Csv::line)
        .collect(Collectors.joining());
  }

  @Override
  public String components(List<Catalogue.Entry> entries) {
    StringBuilder text = new StringBuilder(Csv.line(List.of("kind", "name", "origin", "summary")));
    for (Catalogue.Entry entry : entries) {
      text.append(Csv.line(List.of(entry.kind(), entry.name(), entry.origin(), entry.summary())));
    }
    return text.toString();
  }

  /** Adds a column that is empty for a job that failed. */
  private void addPriced(String heading, Function<Priced, Object> cell) {
    columns.add(
        new Column(heading, outcome -> outcome instanceof Priced priced ? cell.apply(priced) : ""));
  }

  private String line(String label, Function<Column, Object> cell) {
    List<Object> cells = new ArrayList<>(List.of(label));
    columns.forEach(column -> cells.add(cell.apply(column)));
    return Csv.line(cells);
  }

  /** Nothing if the Greek was not asked for, a number for one asset, and a list for several. */
  private static Object byAsset(
      Priced priced, Greek greek, Function<Priced.Quantity, Double> part) {
    List<Double> numbers =
        priced.greeks().getOrDefault(greek, List.of()).stream().map(part).toList();
    return numbers.isEmpty() ? "" : numbers.size() == 1 ? numbers.get(0) : numbers.toString();
  }
}
