package org.mlmc.app.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * Rows under named columns.
 *
 * @param name the key of the table in JSON, in camel case
 * @param rows each maps the same camel-case columns to numbers or text
 */
public record Table(String name, List<Map<String, Object>> rows) {
  /** Starts a table with a row for each item. */
  public static <R> Builder<R> of(String name, List<R> items) {
    return new Builder<>(name, items);
  }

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

  /** A camel-case name in words, with a capital. */
  static String heading(String key) {
    return key.substring(0, 1).toUpperCase(Locale.ROOT)
        + key.substring(1).replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
  }

  /** Fills a table column by column from typed rows. */
  public static final class Builder<R> {
    private final String name;
    private final List<R> items;
    private final Map<String, Function<R, Object>> columns = new LinkedHashMap<>();

    private Builder(String name, List<R> items) {
      this.name = name;
      this.items = items;
    }

    /** Adds a column of numbers, texts or lists under a camel-case key. */
    public Builder<R> column(String key, Function<R, Object> cell) {
      columns.put(key, cell);
      return this;
    }

    /** The table. */
    public Table build() {
      return new Table(name, items.stream().map(this::row).toList());
    }

    private Map<String, Object> row(R item) {
      Map<String, Object> row = new LinkedHashMap<>();
      columns.forEach((key, cell) -> row.put(key, cell.apply(item)));
      return row;
    }
  }
}
