package org.mlmc.app.quotes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.quotes.QuoteCells.Heading;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.Chain;
import org.mlmc.app.table.LooseTable.Line;
import org.mlmc.app.table.OptionSymbol;
import org.mlmc.app.table.UsualHeadings;

/**
 * The header of a list, whose lines hold one quote each, or a call's and a put's.
 *
 * @param sides by call or put, or the empty name if the headings name neither
 */
record ListHead(int width, Map<String, Headings.Layout> sides) implements Head {
  private static final Pattern SIDED =
      Pattern.compile("(?i)(call|put)s?[ _-]*+(.*)|(.*?)[ _-]*+(call|put)s?");

  /** The head that a line is, if it names a place on the smile, and a value or a maturity. */
  static Optional<Head> of(Line header, String title, Line sample, Headings meaning) {
    if (QuoteTables.isData(header.cells())) {
      return Optional.empty();
    }
    Map<String, List<String>> seen = sides(header.cells(), title, sample, meaning);
    Set<Field> fields =
        seen.values().stream()
            .flatMap(List::stream)
            .flatMap(heading -> meaning.field(heading).stream())
            .collect(Collectors.toSet());
    boolean hasValue = fields.stream().anyMatch(Field.VALUES::contains);
    boolean hasPlace =
        Field.PLACES.stream().anyMatch(fields::contains)
            || (hasValue
                && sample.cells().stream().anyMatch(cell -> OptionSymbol.of(cell).isPresent()));
    if (!hasPlace || !(hasValue || fields.contains(Field.MATURITY))) {
      return Optional.empty();
    }
    Map<String, Headings.Layout> sides = new LinkedHashMap<>();
    seen.forEach(
        (side, headings) -> sides.put(side, layout(headings, sample, header.where(), meaning)));
    return Optional.of(new ListHead(header.cells().size(), sides));
  }

  @Override
  public List<QuoteCells> quotes(Line line) {
    List<QuoteCells> quotes = new ArrayList<>();
    sides.forEach(
        (side, layout) -> {
          // With a cell too many, as after an unquoted decimal comma, none can be trusted.
          Map<Field, String> cells =
              line.width() > width ? new EnumMap<>(Field.class) : layout.cells(line);
          QuoteCells quote =
              new QuoteCells(
                  line.where() + (side.isEmpty() ? "" : ", " + side), cells, layout.headings());
          if (!side.isEmpty()) {
            cells.put(Field.RIGHT, side);
          }
          if (sides.size() == 1
              || line.width() > width
              || Field.VALUES.stream().anyMatch(quote::has)) {
            quotes.add(quote);
          }
        });
    return quotes;
  }

  /** Alone, Vol can only be the quote. Beside a price it may be a volume. */
  private static Headings.Layout layout(
      List<String> headings, Line sample, String where, Headings meaning) {
    Headings.Layout layout = meaning.layout(headings, sample, where);
    if (Field.VALUES.stream().noneMatch(layout.columns()::containsKey)) {
      int column =
          IntStream.range(0, headings.size())
              .filter(k -> UsualHeadings.letters(headings.get(k)).matches("vols?"))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          where
                              + ": has no column implied-volatility, price, or bid and ask"
                              + headings.stream()
                                  .filter(
                                      heading ->
                                          UsualHeadings.likelyKey(heading)
                                              .equals(Optional.of("process.volatility")))
                                  .findFirst()
                                  .map(
                                      heading ->
                                          "; name one with "
                                              + Headings.toPaste(heading, "volatility"))
                                  .orElse(
                                      "; columns { HEADING = KEY } beside file, or --column for calibrate, names one")));
      layout.columns().put(Field.VOLATILITY, column);
      layout.headings().put(Field.VOLATILITY, Heading.NONE);
    }
    return layout;
  }

  /**
   * The headings as each side sees them. Beside a chain's, there may be one side alone, and a bare
   * Call may be a price.
   */
  private static Map<String, List<String>> sides(
      List<String> headings, String title, Line sample, Headings meaning) {
    Optional<Chain> chain = Chain.find(headings, title, rest -> Field.of(rest).isPresent());
    List<String> bare = new ArrayList<>(headings);
    List<String> own = new ArrayList<>(Collections.nCopies(headings.size(), ""));
    for (int k = 0; k < headings.size(); k++) {
      Matcher parts = SIDED.matcher(headings.get(k));
      if (parts.matches() && meaning.field(headings.get(k)).isEmpty()) {
        boolean isBefore = parts.group(1) != null;
        String rest = parts.group(isBefore ? 2 : 3);
        if (rest.isEmpty()
            ? Cells.isAmount(sample.cell(k))
                || (Cells.isNothing(sample.cell(k))
                    && Set.copyOf(headings).size() == headings.size())
            : meaning.field(rest).isPresent()) {
          bare.set(k, rest.isEmpty() ? "price" : rest);
          own.set(k, Words.canonical(parts.group(isBefore ? 1 : 4)));
        }
      }
    }
    Map<String, List<String>> sides = new LinkedHashMap<>();

    if (chain.isPresent() && own.stream().allMatch(String::isEmpty)) {
      Stream.of(Chain.CALL, Chain.PUT).forEach(side -> sides.put(side, chain.get().headings(side)));
    } else {
      own.stream()
          .filter(side -> !side.isEmpty())
          .forEach(
              side ->
                  sides.put(
                      side,
                      IntStream.range(0, own.size())
                          .mapToObj(
                              k ->
                                  own.get(k).isEmpty() || own.get(k).equals(side)
                                      ? bare.get(k)
                                      : "#")
                          .toList()));
    }
    return sides.isEmpty() ? Map.of("", headings) : sides;
  }
}
