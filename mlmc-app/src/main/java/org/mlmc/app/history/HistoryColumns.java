package org.mlmc.app.history;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.ColumnFlag;
import org.mlmc.app.table.Dates;
import org.mlmc.app.table.FileKeys;
import org.mlmc.app.table.LooseTable.Line;
import org.mlmc.app.table.UsualHeadings;

/**
 * Where the lines under one header hold their date and their prices.
 *
 * @param ticker the column of the asset's name; -1 if there is none
 * @param width the most cells that a line may have
 */
record HistoryColumns(int date, List<Integer> prices, int ticker, int width) {
  private static final String DATE = "date";
  private static final String CLOSE = "close";

  /** In order of preference. An adjusted close is not what a contract was fixed at. */
  private static final List<String> CLOSES =
      List.of(
          CLOSE,
          "closelast",
          "closeprice",
          "closingprice",
          "pxlast",
          "last",
          "lastprice",
          "fixing",
          "price");

  /** Of several dates, those on which the price was made, in order of preference. */
  private static final List<String> DATES =
      List.of("fixingdate", "tradedate", "tradingdate", "pricedate", "observationdate", DATE);

  /** The words of a heading that is no fixing. */
  private static final Set<String> NO_CLOSE =
      Set.of(
          "open",
          "opening",
          "high",
          "low",
          "vol",
          "volume",
          "adj",
          "adjusted",
          "adjclose",
          "bid",
          "ask",
          "change",
          "vwap",
          "prev",
          "previous");

  /** Whether a line names a date or a close. */
  static boolean isHeader(Line line, FileKeys keys) {
    return line.width() > 1
        && names(line, keys).stream()
            .anyMatch(name -> DATES.contains(name) || CLOSES.contains(name));
  }

  /**
   * The columns of a first line of data, below some titles. The header may have units under it, or
   * be missing.
   */
  static HistoryColumns of(List<Line> above, Line first, FileKeys keys) {
    List<Line> wide = above.stream().filter(line -> !line.cell(1).isEmpty()).toList();
    Line header =
        wide.stream()
            .filter(line -> isHeader(line, keys))
            .reduce((upper, lower) -> lower)
            .orElse(
                wide.isEmpty() ? new Line(first.where(), List.of()) : wide.get(wide.size() - 1));
    List<Integer> dates = dates(first.cells());
    // R writes each row's name before its cells, and no heading for it.
    if (!header.cells().isEmpty()
        && first.cells().size() == header.cells().size() + 1
        && dates.get(0) > 0
        && names(header, keys).get(dates.get(0) - 1).contains(DATE)) {
      header =
          new Line(header.where(), Stream.concat(Stream.of(""), header.cells().stream()).toList());
    }
    List<String> names = names(header, keys);
    int date = date(header, names, dates);
    int ticker =
        IntStream.range(0, names.size())
            .filter(
                k ->
                    names.get(k).matches("underlying|name|asset|security|instrument|ric|isin")
                        || UsualHeadings.key(names.get(k))
                            .equals(Optional.of(UsualHeadings.UNDERLYING)))
            .filter(
                k ->
                    !Cells.isAmount(first.cell(k))
                        || !names.get(k).matches("underlying|asset|security"))
            .filter(
                k -> CLOSES.stream().anyMatch(names::contains) || !Cells.isAmount(first.cell(k)))
            .findFirst()
            .orElse(-1);
    return new HistoryColumns(
        date,
        prices(header, names, dates, first),
        ticker,
        header.cells().isEmpty() ? first.cells().size() : header.cells().size());
  }

  /** The columns of a line that hold dates. */
  static List<Integer> dates(List<String> row) {
    List<Integer> dates =
        IntStream.range(0, row.size()).filter(k -> Dates.looksLike(row.get(k))).boxed().toList();
    return dates.isEmpty() && !row.isEmpty() && Dates.isSerial(row.get(0)) ? List.of(0) : dates;
  }

  /** The asset that a line is of; empty if the table does not say. */
  String name(Line line) {
    return line.cell(ticker);
  }

  /** The headings' letters, or the keys that the job gives them. */
  private static List<String> names(Line header, FileKeys keys) {
    List<ColumnFlag> flags = keys.columns();
    for (ColumnFlag flag : flags) {
      if (!List.of(DATE, CLOSE, UsualHeadings.UNDERLYING, ColumnFlag.IGNORE).contains(flag.key())) {
        throw new BadInputException(
            keys.where()
                + ": columns: "
                + Words.quote(flag.heading())
                + " must be date, close, underlying or ignore");
      }
    }
    return header.cells().stream()
        .map(
            heading ->
                flags.stream()
                    .filter(flag -> flag.names(heading))
                    .map(ColumnFlag::key)
                    .findFirst()
                    .orElseGet(
                        () -> {
                          String letters = UsualHeadings.letters(heading);
                          boolean isReplaced =
                              flags.stream()
                                  .anyMatch(
                                      flag ->
                                          (flag.key().equals(DATE)
                                                  ? DATES
                                                  : flag.key().equals(CLOSE) ? CLOSES : List.of())
                                              .contains(letters));
                          return isReplaced ? ColumnFlag.IGNORE : letters;
                        }))
        .toList();
  }

  private static int date(Line header, List<String> names, List<Integer> dates) {
    // A volume can look like a date without its marks.
    List<Integer> likely =
        dates.stream()
            .filter(
                k ->
                    k >= names.size()
                        || !(names.get(k).equals(ColumnFlag.IGNORE)
                            || names.get(k).contains("vol")))
            .toList();
    return likely.size() == 1
        ? likely.get(0)
        : DATES.stream()
            .map(names::indexOf)
            .filter(likely::contains)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        header.where()
                            + ": has "
                            + likely.size()
                            + " columns of dates; head the one of the prices Trade Date, or add columns { \"HEADING\" = date } beside file"));
  }

  private static List<Integer> prices(
      Line header, List<String> names, List<Integer> dates, Line first) {
    Optional<String> close = CLOSES.stream().filter(names::contains).findFirst();
    if (close.isPresent()) {
      if (Collections.frequency(names, close.get()) > 1) {
        throw new BadInputException(
            header.where()
                + ": has two columns "
                + close.get()
                + "; head each asset's column by its name");
      }
      return List.of(names.indexOf(close.get()));
    }
    List<Integer> columns =
        IntStream.range(0, first.cells().size())
            .filter(
                k ->
                    !dates.contains(k)
                        && (Cells.isAmount(first.cell(k))
                            || (!names.isEmpty() && Cells.isNothing(first.cell(k)))))
            .filter(
                k ->
                    names.isEmpty()
                        || (k < names.size()
                            && !names.get(k).isEmpty()
                            && !names.get(k).equals(ColumnFlag.IGNORE)))
            .boxed()
            .toList();
    Predicate<Integer> isNoFixing =
        k -> UsualHeadings.words(header.cell(k)).stream().anyMatch(NO_CLOSE::contains);
    // A vendor may put each asset's name before all its columns, as in ORCH.Open and ORCH.Close.
    List<Integer> closes =
        columns.stream()
            .filter(isNoFixing.negate())
            .filter(k -> UsualHeadings.words(header.cell(k)).contains(CLOSE))
            .toList();
    if (closes.isEmpty() && columns.stream().anyMatch(isNoFixing)) {
      throw new BadInputException(
          header.where()
              + ": has no column Close, and an open, adjusted or other price is no fixing: "
              + String.join(", ", header.cells())
              + "; if one is meant, add columns { \"HEADING\" = close } beside file");
    }
    return columns.stream().anyMatch(isNoFixing) ? closes : columns;
  }
}
