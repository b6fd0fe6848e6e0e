package org.mlmc.app.output;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlmc.app.result.LabelledResult;
import org.mlmc.app.text.Csv;
import org.mlmc.app.text.Table;

/** A header, and then a line for each result, row or component. */
final class CsvLayout implements Layout {
  private Function<LabelledResult, List<Object>> cells = result -> List.of();

  @Override
  public String beginResults(ResultColumns columns) {
    cells = columns::cells;
    return Csv.line(columns.headings());
  }

  @Override
  public String result(LabelledResult result) {
    return Csv.line(cells.apply(result));
  }

  /** The main table alone. */
  @Override
  public String findings(Findings findings) {
    return table(findings.tables().get(0));
  }

  /** The quotes alone. */
  @Override
  public String calibration(Calibrated calibrated) {
    return table(Calibrated.quotes(calibrated.fit().quotes()));
  }

  private static String table(Table table) {
    List<Map<String, Object>> rows = table.rows();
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
}
