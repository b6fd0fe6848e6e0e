package org.mlmc.app.quotes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.quotes.QuoteCells.Heading;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.LooseTable.Line;
import org.mlmc.app.table.Unit;
import org.mlmc.app.table.UsualHeadings;

/**
 * The header of a grid of volatilities.
 *
 * @param across what its headings are: maturities, or places on the smile
 * @param labels the columns that have such a heading
 * @param shared the other columns, with the one that runs down
 */
record GridHead(Line header, Field across, List<Integer> labels, Headings.Layout shared)
    implements Head {
  /**
   * The head that a line is.
   *
   * @param title the line above, which may name the headings
   * @param isByDelta whether the job says so
   */
  static Optional<Head> of(
      Line header, String title, Line sample, Headings meaning, boolean isByDelta) {
    List<Integer> labels =
        IntStream.range(1, header.width()).filter(k -> isLabel(header.cell(k))).boxed().toList();
    boolean hasCorner = header.cell(0).isEmpty() || meaning.field(header.cell(0)).isPresent();
    if (labels.isEmpty()
        || (!hasCorner && 2 * labels.size() <= header.width())
        || !QuoteTables.isData(sample.cells())
        || (labels.size() == 1 && header.width() > 2)) {
      return Optional.empty();
    }
    Headings.Layout shared =
        meaning.layout(
            IntStream.range(0, header.width())
                .mapToObj(k -> labels.contains(k) ? "#" : header.cell(k))
                .toList(),
            sample,
            header.where());
    int down =
        Stream.concat(Stream.of(Field.MATURITY), Field.PLACES.stream())
            .flatMap(field -> Optional.ofNullable(shared.columns().get(field)).stream())
            .findFirst()
            .orElse(0);
    List<String> top = labels.stream().map(header::cell).toList();
    List<String> corner =
        List.of(header.cell(down).replaceAll("(?i)\\bK ?/ ?([SF])\\b", "K$1").split("[/\\\\]", -1));
    boolean hasDeltasAcross = top.stream().anyMatch(Pillar::isPlain);
    boolean hasPlacesDown =
        !hasDeltasAcross
            && (top.stream().anyMatch(QuoteTables::isTime)
                || (!QuoteTables.isTime(sample.cell(down))
                    && meaning.field(corner.get(0)).filter(Field.PLACES::contains).isPresent()));
    if (!hasPlacesDown && QuoteTables.isValue(header.cell(0)) && !hasDeltasAcross) {
      return Optional.empty();
    }
    List<String> names =
        Stream.concat(corner.stream(), Stream.of(title).filter(text -> Field.of(text).isPresent()))
            .toList();
    String placeName = names.stream().filter(GridHead::namesPlace).findFirst().orElse("");
    Field place =
        hasDeltasAcross
                || isByDelta
                || UsualHeadings.words(placeName).contains("delta")
                || Pillar.isPlain(sample.cell(down))
            ? Field.DELTA
            : placeName.matches("(?i).*moneyness.*")
                    || Field.of(placeName).equals(Optional.of(Field.MONEYNESS))
                ? Field.MONEYNESS
                : Field.STRIKE;
    shared.columns().values().remove(down);
    Field.PLACES.forEach(shared.columns()::remove);
    shared.columns().put(hasPlacesDown ? place : Field.MATURITY, down);
    shared
        .headings()
        .put(
            place,
            placeName.matches("(?i).*(?:vol|\\biv).*")
                ? new Heading(placeName, Unit.PLAIN)
                : meaning.heading(placeName));
    shared
        .headings()
        .put(
            Field.MATURITY,
            names.stream()
                .map(meaning::heading)
                .filter(name -> name.unit().isTime())
                .findFirst()
                .orElse(Heading.NONE));
    return Optional.of(
        new GridHead(header, hasPlacesDown ? Field.MATURITY : place, labels, shared));
  }

  /** Whether a line below may start another grid. */
  boolean mayEndAt(Line line) {
    return line.cell(0).isEmpty()
        || line.cell(0).equalsIgnoreCase(header.cell(0))
        || Field.of(line.cell(0).split("[/\\\\]", -1)[0]).isPresent();
  }

  /** The headings that are neither labels nor understood. */
  List<String> unread() {
    return IntStream.range(1, header.width())
        .filter(
            k ->
                !labels.contains(k)
                    && !header.cell(k).isEmpty()
                    && Field.of(header.cell(k))
                        .filter(field -> !Field.VALUES.contains(field))
                        .isEmpty())
        .mapToObj(header::cell)
        .toList();
  }

  @Override
  public List<QuoteCells> quotes(Line line) {
    if (line.cells().size() < header.width() || line.width() > header.width()) {
      throw new BadInputException(
          line.where()
              + ": the grid is ragged: this line has "
              + line.cells().size()
              + " cells, and its header "
              + header.width()
              + "; leave a missing quote's cell empty");
    }
    List<QuoteCells> quotes = new ArrayList<>();
    for (int column : labels) {
      if (!Cells.isNothing(line.cell(column))) {
        Map<Field, String> cells = shared.cells(line);
        cells.keySet().removeAll(Field.VALUES);
        cells.put(across, header.cell(column));
        cells.put(Field.VOLATILITY, line.cell(column));
        quotes.add(
            new QuoteCells(line.where() + ", column " + (column + 1), cells, shared.headings()));
      }
    }
    return quotes;
  }

  private static boolean isLabel(String cell) {
    return QuoteTables.isValue(cell) || Pillar.of(cell).isPresent();
  }

  private static boolean namesPlace(String name) {
    return name.matches("(?i).*(?:strike|moneyness|delta|spot).*| *% *")
        || Field.of(name).filter(Field.PLACES::contains).isPresent();
  }
}
