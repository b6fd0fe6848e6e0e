package org.mlmc.app.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlmc.app.json.JsonObject;

/**
 * Rows under named columns.
 *
 * @param name the key of the table in JSON, in camel case
 * @param rows each maps the same camel-case columns to numbers or text
 */
public record Table(String name, List<Map<String, Object>> rows) {
  /** The name as a heading. */
  public String title() {
    return heading(name);
  }

  /** The columns as headings, then each row's cells as text. */
  public List<List<String>> cells() {
    List<List<String>> cells = new ArrayList<>();
    rows.stream()
        .limit(1)
        .forEach(row -> cells.add(row.keySet().stream().map(Table::heading).toList()));
    rows.forEach(row -> cells.add(row.values().stream().map(Digits::cell).toList()));
    return cells;
  }

  /** The numbers in a column; NaN where there is none. */
  public List<Double> column(String key) {
    return rows.stream().map(row -> new JsonObject(row).number(key)).toList();
  }

  /** The table with aligned columns, each line indented. */
  public String text() {
    List<List<String>> cells = cells();
    StringBuilder text = new StringBuilder();
    int[] widths = new int[cells.isEmpty() ? 0 : cells.get(0).size()];
    cells.forEach(row -> Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
    for (List<String> row : cells) {
      for (int k = 0; k < widths.length; k++) {
        text.append(" ".repeat(2 + widths[k] - row.get(k).length())).append(row.get(k));
      }
      text.append('\n');
    }
    return Digits.printable(text.toString());
  }

  /** The table as CSV. */
  public String csv() {
    return Stream.concat(rows.stream().limit(1).map(Map::keySet), rows.stream().map(Map::values))
        .map(Csv::line)
        .collect(Collectors.joining());
  }

  private static String heading(String key) {
    return key.substring(0, 1).toUpperCase(Locale.ROOT)
        + key.substring(1).replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
  }
}
