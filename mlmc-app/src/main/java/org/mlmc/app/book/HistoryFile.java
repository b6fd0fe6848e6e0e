package org.mlmc.app.book;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.core.Job;

/**
 * Reads past prices from a table with a column of dates, and a closing price or a column for each
 * asset.
 */
public final class HistoryFile {
  private static final String FILE = "file";

  /** In order of preference. An adjusted close is not what a contract was fixed at. */
  private static final List<String> CLOSES =
      List.of(
          "close", "closelast", "closeprice", "closingprice", "pxlast", "last", "fixing", "price");

  private static final Pattern NO_CLOSE =
      Pattern.compile("open|high|low|vol|volume|adjclose|bid|ask|change");
  private static final Pattern NO_PRICE = Pattern.compile("(?i)|[-.]|null|nan|#?n/?a");

  private static final Pattern SUMMARY = Pattern.compile("(?i)(?:total|sum|average|mean|count):?");

  private final String name;
  private final List<List<String>> rows;
  private final Cells cells;

  private HistoryFile(String name, LooseTable table) {
    this.name = name;
    rows = table.rows();
    cells = table.cells;
  }

  /**
   * A job with the prices of each history's file in that file's place, so that its echo holds them.
   */
  public static Source inline(Source source, Path jobFile) {
    Job job = source.job();
    if (job.tree().get(Markets.HISTORY) instanceof Map<?, ?> history && history.containsKey(FILE)) {
      boolean isFlag = source.where(Markets.HISTORY + "." + FILE).startsWith("--set");
      job = job.with(Markets.HISTORY, inline(history, isFlag ? Path.of("job") : jobFile));
    }
    if (job.tree().get(Markets.KEY) instanceof Map<?, ?> markets) {
      Map<Object, Object> all = new LinkedHashMap<>(markets);
      all.replaceAll((name, market) -> inlineMarket(market, jobFile));
      job = job.with(Markets.KEY, all);
    }
    return source.replaced(job);
  }

  private static Object inlineMarket(Object market, Path beside) {
    if (market instanceof Map<?, ?> keys
        && keys.get(Markets.HISTORY) instanceof Map<?, ?> history
        && history.containsKey(FILE)) {
      Map<Object, Object> changed = new LinkedHashMap<>(keys);
      changed.put(Markets.HISTORY, inline(history, beside));
      return changed;
    }
    return market;
  }

  /** A price that is written beside the file's name replaces the file's. */
  private static Map<String, Object> inline(Map<?, ?> history, Path beside) {
    String given = String.valueOf(history.get(FILE));
    try {
      Map<String, Object> prices = read(beside.resolveSibling(given));
      history.forEach((date, price) -> prices.put(date.toString(), price));
      prices.remove(FILE);
      return prices;
    } catch (InvalidPathException e) {
      throw new BadInputException("history.file: " + Words.quote(given) + " is no file's name");
    }
  }

  /** The price, or the list of prices, by date. */
  static Map<String, Object> read(Path path) {
    return new HistoryFile(path.toString(), LooseTable.read(path, HistoryFile::isData)).prices();
  }

  private Map<String, Object> prices() {
    int first =
        IntStream.range(0, rows.size())
            .filter(k -> isData(rows.get(k)))
            .findFirst()
            .orElseThrow(
                () -> new BadInputException(name + ": has no line with a date and a price"));
    int date = dateColumn(rows.get(first));
    List<String> header = header(rows.subList(0, first));
    List<Integer> columns = priceColumns(header, date, rows.get(first));
    Map<String, Object> prices = new TreeMap<>();
    for (int line = first; line < rows.size(); line++) {
      List<String> row = rows.get(line);
      if (row.stream().anyMatch(cell -> Dates.looksLike(cell) || Cells.isAmount(cell))
          && !SUMMARY.matcher(row.get(0)).matches()) {
        take(
            row,
            date,
            columns,
            Math.max(header.size(), rows.get(first).size()),
            name + ":" + (line + 1),
            prices);
      }
    }
    return prices;
  }

  /**
   * The line that names a date or a close, since units may follow it; or else the last of two
   * cells.
   */
  private static List<String> header(List<List<String>> above) {
    List<List<String>> wide =
        above.stream().filter(row -> row.size() > 1 && !row.get(1).isEmpty()).toList();
    Predicate<String> isName = cell -> cell.equals("date") || CLOSES.contains(cell);
    return wide.stream()
        .filter(row -> row.stream().map(UsualHeadings::letters).anyMatch(isName))
        .reduce((upper, lower) -> lower)
        .orElse(wide.isEmpty() ? List.of() : wide.get(wide.size() - 1));
  }

  /** A day without a price is left out, and is refused by its date if a contract needs it. */
  private void take(
      List<String> row,
      int date,
      List<Integer> columns,
      int width,
      String where,
      Map<String, Object> prices) {
    if (row.size() <= date
        || dateColumn(row) != date
        || row.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw new BadInputException(
          where + ": must hold a date and its prices, in the columns of the lines above");
    }
    String day = cells.value("valuation-date", row.get(date), false, where);
    List<Double> values = new ArrayList<>();
    for (int column : columns) {
      if (column >= row.size() || NO_PRICE.matcher(row.get(column)).matches()) {
        return;
      }
      values.add(cells.number(row.get(column), where + ", column " + (column + 1)));
    }
    Object price = values.size() == 1 ? values.get(0) : values;
    if (!price.equals(prices.getOrDefault(day, price))) {
      throw new BadInputException(where + ": gives " + day + " a second, different price");
    }
    prices.put(day, price);
  }

  private List<Integer> priceColumns(List<String> header, int date, List<String> firstRow) {
    List<String> names = header.stream().map(UsualHeadings::letters).toList();
    Optional<String> close = CLOSES.stream().filter(names::contains).findFirst();
    if (close.isPresent()) {
      if (Collections.frequency(names, close.get()) > 1) {
        throw new BadInputException(
            name + ": has two columns " + close.get() + "; head each asset's column by its name");
      }
      return List.of(names.indexOf(close.get()));
    }
    if (names.stream().anyMatch(heading -> NO_CLOSE.matcher(heading).matches())) {
      throw new BadInputException(
          name
              + ": has no column Close, and its others are no fixings: "
              + String.join(", ", header));
    }
    return IntStream.range(0, firstRow.size())
        .filter(
            k ->
                k != date
                    && (header.isEmpty()
                        ? Cells.isAmount(firstRow.get(k))
                        : k < header.size() && !header.get(k).isEmpty()))
        .filter(k -> Cells.isAmount(firstRow.get(k)) || NO_PRICE.matcher(firstRow.get(k)).matches())
        .boxed()
        .toList();
  }

  private static boolean isData(List<String> row) {
    int date = dateColumn(row);
    return date >= 0
        && IntStream.range(0, row.size()).anyMatch(k -> k != date && Cells.isAmount(row.get(k)));
  }

  private static int dateColumn(List<String> row) {
    return IntStream.range(0, row.size())
        .filter(k -> Dates.looksLike(row.get(k)))
        .findFirst()
        .orElse(!row.isEmpty() && Dates.isSerial(row.get(0)) ? 0 : -1);
  }
}
