package org.mlmc.app.quotes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.Dates;
import org.mlmc.app.table.LooseTable.Line;
import org.mlmc.app.table.OptionSymbol;
import org.mlmc.app.table.TableFile;

/** Finds the lists and grids in a file, and gives each quote what the titles above it say. */
final class QuoteTables {
  private static final Pattern TENOR =
      Pattern.compile("(?i)\\d{1,5} ?(?:d|days?|w|weeks?|m|months?|y|years?)");
  private static final Pattern SIDE = Pattern.compile("(?i)\\b(call|put)s?\\b");

  /** The words of a title that tell no market from another. */
  private static final Pattern NOISE =
      Pattern.compile(
          "(?i)\\b(?:calls?|puts?|options?|chain|expir\\w*|exp|maturity|date|as of|for|on|page \\d+|\\d+ days?|dte)\\b|[^\\p{L}\\p{N}. ]");

  /** The most words of a date, as in Fri Mar 19 2027. */
  private static final int DATE_WORDS = 4;

  /**
   * The quotes under one header or title.
   *
   * @param name what its title says beside a date and a side
   * @param date the title's; empty if it has none
   */
  record Section(String where, String name, String date, boolean isGrid, List<QuoteCells> quotes) {}

  private final Headings meaning;
  private final boolean isByDelta;
  private final List<String> warnings;
  private final List<Section> sections = new ArrayList<>();
  private final List<Line> titles = new ArrayList<>();
  private String side = "";
  private String date = "";
  private String name = "";

  QuoteTables(Headings meaning, boolean isByDelta, List<String> warnings) {
    this.meaning = meaning;
    this.isByDelta = isByDelta;
    this.warnings = warnings;
  }

  static boolean isData(List<String> row) {
    return row.stream()
            .filter(
                cell -> isValue(cell) || Pillar.isPlain(cell) || OptionSymbol.of(cell).isPresent())
            .limit(2)
            .count()
        == 2;
  }

  static boolean isValue(String cell) {
    return Cells.isAmount(cell) || isTime(cell);
  }

  static boolean isTime(String cell) {
    return !Cells.isAmount(cell) && (Dates.looksLike(cell) || TENOR.matcher(cell).matches());
  }

  /** The sections of some lines. A file with the header of a list has no grid. */
  List<Section> read(List<Line> lines) {
    boolean isList = IntStream.range(0, lines.size()).anyMatch(k -> list(lines, k).isPresent());
    Head head = null;
    boolean isNew = false;
    for (int k = 0; k < lines.size(); k++) {
      Line line = lines.get(k);
      boolean mayBeGrid =
          !(head instanceof GridHead grid)
              || grid.mayEndAt(line)
              || (!titles.isEmpty() && !isValue(line.cell(0)));
      Optional<Head> next =
          isList
              ? list(lines, k)
              : mayBeGrid
                  ? GridHead.of(line, above(lines, k), below(lines, k), meaning, isByDelta)
                  : Optional.empty();
      if (next.isPresent()) {
        head = next.get();
        isNew = true;
        if (head instanceof GridHead grid && !grid.unread().isEmpty()) {
          warnings.add(
              line.where()
                  + ": these are no strikes, deltas or maturities, so their columns are left out: "
                  + String.join(", ", grid.unread()));
        }
      } else if (head == null || isTitle(line)) {
        titles.add(line);
      } else {
        if (isNew || !titles.isEmpty()) {
          begin(line, head instanceof GridHead);
        }
        isNew = false;
        head.quotes(line)
            .forEach(quote -> sections.get(sections.size() - 1).quotes().add(completed(quote)));
      }
    }
    return sections;
  }

  private Optional<Head> list(List<Line> lines, int k) {
    Line line = lines.get(k);
    return isData(line.cells())
        ? Optional.empty()
        : ListHead.of(line, above(lines, k), below(lines, k), meaning);
  }

  private static String above(List<Line> lines, int k) {
    return k == 0 ? "" : lines.get(k - 1).text();
  }

  private static Line below(List<Line> lines, int k) {
    return lines.subList(k + 1, Math.min(lines.size(), k + 1 + TableFile.FIRST_LINES)).stream()
        .filter(line -> isData(line.cells()))
        .findFirst()
        .orElse(new Line("", List.of()));
  }

  private static boolean isTitle(Line line) {
    return line.cells().stream().noneMatch(Cells::isAmount)
        && line.cells().stream().filter(cell -> !cell.isEmpty()).count() <= 2;
  }

  /** What a title does not say stays as it was. */
  private void begin(Line first, boolean isGrid) {
    List<String> rest = new ArrayList<>();
    for (Line title : titles) {
      List<String> words = new ArrayList<>(List.of(title.text().split("[\\s:()]+", -1)));
      for (int from = 0; from < words.size(); from++) {
        for (int to = Math.min(words.size(), from + DATE_WORDS); to > from; to--) {
          String text = String.join(" ", words.subList(from, to)).replaceFirst("[,.;]$", "");
          if (Dates.looksLike(text)) {
            date = text;
            words.subList(from, to).clear();
            break;
          }
        }
      }
      List<String> sides =
          SIDE.matcher(title.text())
              .results()
              .map(word -> Words.canonical(word.group(1)))
              .distinct()
              .toList();
      side = sides.size() == 1 ? sides.get(0) : sides.isEmpty() ? side : "";
      rest.add(NOISE.matcher(String.join(" ", words)).replaceAll(" "));
    }
    String said = String.join(" ", rest).replaceAll("\\s+", " ").strip();
    name = said.isEmpty() ? name : said;
    titles.clear();
    sections.add(new Section(first.where(), name, date, isGrid, new ArrayList<>()));
  }

  private QuoteCells completed(QuoteCells quote) {
    QuoteCells whole =
        OptionSymbol.of(quote.cell(Field.SYMBOL))
            .map(
                symbol ->
                    quote
                        .or(Field.UNDERLYING, symbol.underlying())
                        .or(Field.MATURITY, symbol.expiry().toString())
                        .or(Field.RIGHT, symbol.right()))
            .orElse(quote);
    return whole
        .or(Field.RIGHT, side)
        .or(Field.MATURITY, whole.headings().containsKey(Field.MATURITY) ? "" : date);
  }
}
