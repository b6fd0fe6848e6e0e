package org.mlmc.app.quotes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.book.LooseTable;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.quotes.QuoteCells.Field;

/**
 * Finds the quotes in a table: a list with a header, or a grid of volatilities by maturity and
 * strike.
 */
final class QuoteLayout {
  private static final Pattern TENOR =
      Pattern.compile("(?i)\\d{1,5} ?(?:d|days?|w|weeks?|m|months?|y|years?)");
  private static final Pattern NOTHING = Pattern.compile("(?i)|[-.]|null|nan|#?n/?a");
  private static final Pattern SIDE =
      Pattern.compile("(?i)(call|put)s?[ _-]*+(.*)|(.*?)[ _-]*+(call|put)s?");

  private final String name;
  private final List<List<String>> rows;

  private QuoteLayout(String name, List<List<String>> rows) {
    this.name = name;
    this.rows = rows;
  }

  static boolean isData(List<String> row) {
    return row.stream().filter(QuoteLayout::isValue).count() >= 2;
  }

  static List<QuoteCells> quotes(String name, List<List<String>> rows) {
    QuoteLayout layout = new QuoteLayout(name, rows);
    for (int line = 0; line < rows.size(); line++) {
      if (isHeader(rows.get(line))) {
        return layout.list(line);
      }
    }
    return layout.grid(
        IntStream.range(0, rows.size())
            .filter(line -> isData(rows.get(line)))
            .findFirst()
            .orElseThrow(layout::unknown));
  }

  private static boolean isHeader(List<String> row) {
    Set<Field> fields =
        row.stream().flatMap(heading -> Field.of(heading).stream()).collect(Collectors.toSet());
    return fields.contains(Field.STRIKE)
        && (fields.contains(Field.MATURITY) || fields.contains(Field.DAYS))
        && !isData(row);
  }

  /** A chain has columns such as Call Bid and Put Bid, and so two quotes on a line. */
  private List<QuoteCells> list(int headerLine) {
    List<String> header = rows.get(headerLine);
    requireOneMarket(headerLine);
    List<String> sides =
        header.stream().map(QuoteLayout::side).filter(side -> !side.isEmpty()).distinct().toList();
    List<Map<Field, Integer>> layouts =
        (sides.isEmpty() ? List.of("") : sides)
            .stream().map(side -> columns(header, side, headerLine)).toList();
    List<QuoteCells> quotes = new ArrayList<>();
    for (int line = headerLine + 1; line < rows.size(); line++) {
      List<String> row = rows.get(line);
      if (isHeader(row) && !row.equals(header)) {
        quotes.addAll(list(line));
        break;
      }
      for (int k = 0;
          k < layouts.size() && !row.equals(header) && !row.stream().allMatch(String::isEmpty);
          k++) {
        Map<Field, String> cells = new EnumMap<>(Field.class);
        Map<Field, String> headings = new EnumMap<>(Field.class);
        // With a cell too many, as after an unquoted decimal comma, none can be trusted.
        boolean fits = row.stream().skip(header.size()).allMatch(String::isEmpty);
        layouts
            .get(k)
            .forEach(
                (field, column) -> {
                  headings.put(field, header.get(column));
                  if (fits && column < row.size() && !NOTHING.matcher(row.get(column)).matches()) {
                    cells.put(field, row.get(column));
                  }
                });
        if (!sides.isEmpty()) {
          cells.put(Field.RIGHT, sides.get(k));
        }
        quotes.add(
            new QuoteCells(
                name + ":" + (line + 1) + (sides.isEmpty() ? "" : ", " + sides.get(k)),
                cells,
                headings));
      }
    }
    return quotes;
  }

  private void requireOneMarket(int headerLine) {
    List<String> header = rows.get(headerLine);
    for (int k = 0; k < header.size(); k++) {
      int column = k;
      List<String> cells =
          rows.stream()
              .skip(headerLine + 1L)
              .filter(row -> isData(row) && column < row.size() && !row.get(column).isEmpty())
              .map(row -> row.get(column))
              .distinct()
              .toList();
      String heading = LooseTable.letters(header.get(k));
      if (heading.matches("underlying|ticker")
          && cells.size() > 1
          && cells.stream().noneMatch(cell -> cell.matches(".*\\d.*"))) {
        throw new BadInputException(
            name
                + ": holds quotes of both "
                + Words.quote(cells.get(0))
                + " and "
                + Words.quote(cells.get(1))
                + "; give each underlying a file of its own");
      }
      boolean hasVolatility =
          header.stream().anyMatch(other -> Field.of(other).equals(Optional.of(Field.VOLATILITY)));
      if (heading.matches("(?:exercise)?style|exercise")
          && !hasVolatility
          && cells.stream().anyMatch(cell -> cell.matches("(?i)a|am|american"))) {
        throw new BadInputException(
            name
                + ": holds prices of American options, but those of European ones are needed; a book with solve finds their implied volatilities");
      }
    }
  }

  private Map<Field, Integer> columns(List<String> header, String side, int line) {
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (int column = 0; column < header.size(); column++) {
      String heading = header.get(column);
      Optional<Field> field =
          side(heading).isEmpty()
              ? Field.of(heading)
              : sideField(heading).filter(own -> side(heading).equals(side));
      if (field.isPresent()
          && columns.putIfAbsent(field.get(), column) != null
          && field.get() != Field.PRICE
          && field.get() != Field.LAST) {
        throw new BadInputException(
            name
                + ":"
                + (line + 1)
                + ": "
                + Words.quote(heading)
                + " holds the same as an earlier column; head a chain's as Call Bid and Put Bid");
      }
    }
    // Alone, Vol can only be the quote. Beside a price it may be a volume.
    if (columns.keySet().stream()
        .allMatch(
            Set.of(Field.MATURITY, Field.DAYS, Field.STRIKE, Field.RIGHT, Field.WEIGHT)
                ::contains)) {
      columns.put(
          Field.VOLATILITY,
          IntStream.range(0, header.size())
              .filter(k -> LooseTable.letters(header.get(k)).equals("vol"))
              .findFirst()
              .orElseThrow(this::unknown));
    }
    return columns;
  }

  private static String side(String heading) {
    Matcher parts = SIDE.matcher(heading);
    return Field.of(heading).isEmpty() && parts.matches() && sideField(heading).isPresent()
        ? Words.canonical(parts.group(parts.group(1) != null ? 1 : 4))
        : "";
  }

  private static Optional<Field> sideField(String heading) {
    Matcher parts = SIDE.matcher(heading);
    String rest = parts.matches() ? parts.group(parts.group(1) != null ? 2 : 3) : "?";
    return rest.isEmpty() ? Optional.of(Field.PRICE) : Field.of(rest);
  }

  private List<QuoteCells> grid(int headerLine) {
    List<String> header = rows.get(headerLine);
    int width = width(header);
    boolean hasStrikesDown = hasStrikesDown(header, headerLine);
    List<QuoteCells> quotes = new ArrayList<>();
    for (int line = headerLine + 1; line < rows.size(); line++) {
      List<String> row = rows.get(line);
      if (!isData(row) && (row.isEmpty() || !isValue(row.get(0)))) {
        continue;
      }
      if (row.size() < width || width(row) > width) {
        throw new BadInputException(
            name
                + ":"
                + (line + 1)
                + ": the grid is ragged: this line has "
                + row.size()
                + " cells, and its header "
                + width
                + "; leave a missing quote's cell empty");
      }
      for (int column = 1; column < width; column++) {
        if (!NOTHING.matcher(row.get(column)).matches()) {
          quotes.add(
              new QuoteCells(
                  name + ":" + (line + 1) + ", column " + (column + 1),
                  Map.of(
                      Field.of(header.get(0)).equals(Optional.of(Field.DAYS))
                          ? Field.DAYS
                          : Field.MATURITY,
                      hasStrikesDown ? header.get(column) : row.get(0),
                      Field.STRIKE,
                      hasStrikesDown ? row.get(0) : header.get(column),
                      Field.VOLATILITY,
                      row.get(column)),
                  Map.of()));
        }
      }
    }
    return quotes;
  }

  /**
   * Dates and tenors show the maturities. Else the corner names the first column, and else that
   * holds the maturities.
   */
  private boolean hasStrikesDown(List<String> header, int headerLine) {
    if (header.stream().skip(1).anyMatch(cell -> isValue(cell) && !isNumber(cell))) {
      return true;
    }
    if (isValue(header.get(0))) {
      throw unknown();
    }
    boolean hasDatesDown =
        rows.stream().skip(headerLine + 1L).anyMatch(row -> isData(row) && !isNumber(row.get(0)));
    return !hasDatesDown
        && Field.of(header.get(0).split("[/\\\\]", -1)[0]).equals(Optional.of(Field.STRIKE));
  }

  private static int width(List<String> row) {
    return 1 + IntStream.range(0, row.size()).filter(k -> !row.get(k).isEmpty()).max().orElse(-1);
  }

  private static boolean isValue(String cell) {
    return isNumber(cell) || LooseTable.isDate(cell) || TENOR.matcher(cell).matches();
  }

  private static boolean isNumber(String cell) {
    return LooseTable.isAmount(cell.replaceFirst(" ?%$", ""));
  }

  private BadInputException unknown() {
    return new BadInputException(
        name
            + ": holds no quotes. A list needs the columns maturity, strike, and implied-volatility, price, or bid and ask."
            + " A grid has the strikes in its first line, after an empty corner, and the maturities in its first column");
  }
}
