package org.mlmc.app.history;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.Dates;
import org.mlmc.app.table.FileKeys;
import org.mlmc.app.table.LooseTable;
import org.mlmc.app.table.LooseTable.Line;

/**
 * Reads past prices from a table with a column of dates, and a closing price or a column for each
 * asset.
 */
final class HistoryFile {
  private static final Pattern SUMMARY = Pattern.compile("(?i)(?:total|sum|average|mean|count):?");

  /** What is left of a number's thousands after its comma has been taken for a delimiter. */
  private static final Pattern THOUSANDS = Pattern.compile("0\\d\\d(?:\\.\\d*)?");

  // A price that moves by this factor within so many days, or by the larger one at all, has most
  // likely been split.
  private static final double SUDDEN = 1.8;
  private static final long SUDDEN_DAYS = 7;
  private static final double VAST = 4;

  private final String name;
  private final FileKeys keys;
  private final Cells cells;

  /** By the name in a column of tickers, or the empty one, and by date. */
  private final Map<String, NavigableMap<LocalDate, List<Double>>> prices =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private HistoryFile(String name, FileKeys keys, Cells cells) {
    this.name = name;
    this.keys = keys;
    this.cells = cells;
  }

  /**
   * The price, or the list of prices, by date.
   *
   * @param market the name whose rows are taken if there are several and the keys name none; may be
   *     empty
   */
  static Map<String, Object> read(Path path, FileKeys keys, String market, List<String> warnings) {
    LooseTable table = LooseTable.read(path, keys.text("sheet"), HistoryFile::isData, warnings);
    HistoryFile file = new HistoryFile(path.toString(), keys, table.cells());
    file.readAll(table.lines());
    NavigableMap<LocalDate, List<Double>> chosen = file.chosen(market);
    file.split(chosen).ifPresent(warnings::add);
    Map<String, Object> byDate = new TreeMap<>();
    chosen.forEach(
        (date, values) -> byDate.put(date.toString(), values.size() == 1 ? values.get(0) : values));
    return byDate;
  }

  static boolean isData(List<String> row) {
    List<Integer> dates = HistoryColumns.dates(row);
    return !dates.isEmpty()
        && IntStream.range(0, row.size())
            .anyMatch(k -> !dates.contains(k) && Cells.isAmount(row.get(k)));
  }

  /** A further header gives the rows below it their own columns. */
  private void readAll(List<Line> lines) {
    List<Line> above = new ArrayList<>();
    HistoryColumns columns = null;
    for (Line line : lines) {
      if (isData(line.cells())
          && (columns == null
              || above.stream().anyMatch(own -> HistoryColumns.isHeader(own, keys)))) {
        columns = HistoryColumns.of(above, line, keys);
      }
      if (columns == null
          || line.cells().stream()
              .noneMatch(cell -> Dates.looksLike(cell) || Cells.isAmount(cell))) {
        above.add(line);
      } else if (!SUMMARY.matcher(line.cell(0)).matches()) {
        above.clear();
        take(line, columns);
      }
    }
    if (columns == null) {
      throw new BadInputException(name + ": has no line with a date and a price");
    }
  }

  /** A day without a price is left out, and is refused by its date if a contract needs it. */
  private void take(Line line, HistoryColumns columns) {
    if (line.width() > columns.width()
        || columns.prices().stream()
            .anyMatch(
                k ->
                    THOUSANDS.matcher(line.cell(k)).matches()
                        && Cells.isAmount(line.cell(k - 1)))) {
      throw new BadInputException(
          line.where()
              + ": must hold a date and its prices, but has more cells than there are columns; a number with a comma needs quotes around it");
    }
    LocalDate day =
        cells
            .date(line.cell(columns.date()), line.where())
            .orElseThrow(
                () ->
                    new BadInputException(
                        line.where()
                            + ": must hold a date and its prices, in the columns of the lines above"));
    List<Double> values = new ArrayList<>();
    for (int column : columns.prices()) {
      if (Cells.isNothing(line.cell(column))) {
        return;
      }
      values.add(cells.number(line.cell(column), line.where() + ", column " + (column + 1)));
    }
    List<Double> before =
        prices.computeIfAbsent(columns.name(line), ticker -> new TreeMap<>()).put(day, values);
    if (before != null && !before.equals(values)) {
      throw new BadInputException(line.where() + ": gives " + day + " a second, different price");
    }
  }

  private NavigableMap<LocalDate, List<Double>> chosen(String market) {
    Optional<String> named = keys.text("underlying");
    if (prices.size() < 2 && (named.isEmpty() || prices.containsKey(""))) {
      return prices.values().stream().findFirst().orElseGet(TreeMap::new);
    }
    NavigableMap<LocalDate, List<Double>> own = prices.get(named.orElse(market));
    if (own == null || named.orElse(market).isEmpty()) {
      throw new BadInputException(
          name
              + ": holds the prices of "
              + Words.quote(List.copyOf(prices.keySet()))
              + named
                  .map(ticker -> ", and none of " + Words.quote(ticker))
                  .orElse(
                      "; say which with underlying = NAME beside file, or give each asset a column"));
    }
    return own;
  }

  private Optional<String> split(NavigableMap<LocalDate, List<Double>> series) {
    for (Map.Entry<LocalDate, List<Double>> entry : series.entrySet()) {
      Map.Entry<LocalDate, List<Double>> before = series.lowerEntry(entry.getKey());
      for (int k = 0;
          before != null && k < Math.min(entry.getValue().size(), before.getValue().size());
          k++) {
        double ratio = entry.getValue().get(k) / before.getValue().get(k);
        long days = ChronoUnit.DAYS.between(before.getKey(), entry.getKey());
        if (Math.max(ratio, 1 / ratio) >= (days <= SUDDEN_DAYS ? SUDDEN : VAST)) {
          return Optional.of(
              name
                  + ": the price goes from "
                  + Words.quote(before.getValue().get(k))
                  + " on "
                  + before.getKey()
                  + " to "
                  + Words.quote(entry.getValue().get(k))
                  + " on "
                  + entry.getKey()
                  + ", as at a split; prices, strikes and the spot must all be of today's shares");
        }
      }
    }
    return Optional.empty();
  }
}
