package org.mlmc.app.book;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Encodings;
import org.mlmc.app.table.Chain;
import org.mlmc.app.table.CsvRecords;
import org.mlmc.app.table.CsvRecords.Entry;
import org.mlmc.app.table.Decimals;
import org.mlmc.app.table.TableFile;

/** The tables of a CSV file, read row by row. */
final class Sheet {
  /** The most lines above a later header that are taken for its title. */
  private static final int MOST_TITLES = 10;

  /** Is told of every line below the first header. */
  @FunctionalInterface
  interface Visitor {
    /** Takes a row, and returns false to stop. */
    boolean row(Row row);

    /** Takes a title that is left out, with a message that says so. */
    default void skipped(String message) {}

    /** Notes a line that is counted as a row where release 1.0.0 did not, or the reverse. */
    default void renumbered() {}
  }

  private final Path file;
  private final String name;
  private final Columns columns;
  private final Preamble preamble;

  /** The first table's head: one, or a chain's call side and put side. */
  private final List<Header> first;

  Sheet(Path file, String name, Columns columns) throws IOException {
    this.file = file;
    this.name = name;
    this.columns = columns;
    List<String> lines;
    try (BufferedReader text = open()) {
      lines = text.lines().limit(TableFile.FIRST_LINES).toList();
    }
    preamble = Preamble.of(lines, name, columns);
    List<String> titles = preamble.titles();
    first =
        sides(
            titles.size() + 1L,
            preamble.headings(),
            lines.stream()
                .skip(titles.size() + 1L)
                .filter(line -> !line.isBlank())
                .findFirst()
                .map(line -> CsvRecords.split(line, delimiter()))
                .orElse(List.of()),
            titles.isEmpty() ? "" : titles.get(titles.size() - 1));
  }

  char delimiter() {
    return preamble.delimiter();
  }

  /** Gives each row in turn, under its own header, while the visitor returns true. */
  void forEach(Visitor visitor) throws IOException {
    visitPreamble(visitor);
    try (BufferedReader text = open()) {
      CsvRecords records = new CsvRecords(text, delimiter(), first.get(0).line() + 1);
      List<Header> sides = first;
      Header header = sides.get(0);
      List<Row> titles = new ArrayList<>(); // Or rows, if no header follows them.
      boolean afterGap = false;
      for (Entry entry = records.next(); entry != null; entry = records.next()) {
        if (entry.isBlank()) {
          if (!CharMatcher.ascii().matchesAllOf(entry.lines().get(0))) {
            visitor.renumbered(); // Whether a hard space is one hangs on the decoding.
          }
        } else if (columns.isHeader(entry.cells(), header, afterGap || !titles.isEmpty())) {
          sides =
              sides(
                  entry.line(),
                  entry.cells(),
                  List.of(),
                  titles.isEmpty() ? "" : String.join(" ", titles.get(titles.size() - 1).cells()));
          header = sides.get(0);
          titles.forEach(title -> visitor.skipped(skipped(title.line(), title.cell(0))));
          titles.clear();
          visitor.renumbered();
        } else {
          Row row = new Row(entry.line(), header, entry.cells(), fault(entry, header));
          if (entry.isOpen()) {
            visitor.renumbered();
          }
          titles.addAll(row.bySide(sides));
          if ((titles.size() > MOST_TITLES || !NonTrades.mayBeTitle(row))
              && !visitAll(titles, visitor)) {
            return;
          }
        }
        afterGap = entry.isBlank();
      }
      visitAll(titles, visitor);
    }
  }

  private void visitPreamble(Visitor visitor) {
    for (int k = 0; k < preamble.titles().size(); k++) {
      String title = preamble.titles().get(k);
      if (!CsvRecords.splitUnquoted(title, delimiter()).stream().allMatch(String::isEmpty)) {
        visitor.skipped(skipped(k + 1L, title));
      }
    }
    if (!preamble.isFullest()) {
      visitor.renumbered();
    }
  }

  private static boolean visitAll(List<Row> rows, Visitor visitor) {
    boolean more = rows.stream().allMatch(visitor::row);
    rows.clear();
    return more;
  }

  private String fault(Entry entry, Header header) {
    if (entry.isOpen()) {
      return "a quote is not closed";
    }
    return entry.lines().size() > 1 && swallowsRows(entry.lines(), header)
        ? "a quote runs to line "
            + (entry.line() + entry.lines().size() - 1)
            + ", over lines that look like trades, and none of them is priced; close the quote, or"
            + " put the note on one line"
        : "";
  }

  /** Whether the first line and a later one would each be a whole row, but for the quotes. */
  private boolean swallowsRows(List<String> lines, Header header) {
    boolean padded = lines.get(0).contains(delimiter() + " ");
    Predicate<String> isProse = line -> !padded && line.contains(delimiter() + " ");
    return !unquoted(lines.get(0), header).isShort()
        && lines.stream()
            .skip(1)
            .anyMatch(
                line -> isTrade(unquoted(line, header), isProse.test(beforeNotes(line, header))));
  }

  /** The part of a line that would hold the id and the values. */
  private String beforeNotes(String line, Header header) {
    int width = header.jobColumns().max().orElse(0) + 1;
    List<String> parts = Splitter.on(delimiter()).splitToList(line);
    return String.join(
        String.valueOf(delimiter()), parts.subList(0, Math.min(width, parts.size())));
  }

  private static boolean isTrade(Row row, boolean isProse) {
    List<String> values = row.header().jobColumns().mapToObj(row::cell).toList();
    return !isProse
        && !row.isShort()
        && values.stream().noneMatch(cell -> cell.startsWith("[") || cell.endsWith("]\""))
        && values.stream().allMatch(cell -> Decimals.isNumber(cell) || !cell.contains(" "));
  }

  private Row unquoted(String line, Header header) {
    return new Row(0, header, CsvRecords.splitUnquoted(line, delimiter()), "");
  }

  private List<Header> sides(long line, List<String> headings, List<String> sample, String title) {
    String where = name + ":" + line;
    Optional<Chain> chain = Chain.find(headings, title, heading -> false);
    if (chain.isEmpty()) {
      return List.of(new Header(line, headings, columns.keys(headings, sample, where)));
    }
    List<Header> sides = new ArrayList<>();
    for (String right : List.of(Chain.CALL, Chain.PUT)) {
      List<String> seen = chain.get().headings(right);
      List<String> keys = columns.keys(seen, sample, where);
      if (keys.contains("option.right") || !keys.contains("option.strike")) {
        throw new BadInputException(
            where
                + ": has a call side and a put side, so it needs a column for the strike and none for call or put");
      }
      sides.add(new Header(line, seen, keys, right, chain.get().columns(right)));
    }
    return sides;
  }

  private String skipped(long line, String text) {
    return name + ":" + line + ": skipped " + Words.quote(text) + ", which is above a header";
  }

  private BufferedReader open() throws IOException {
    return Encodings.open(() -> Files.newInputStream(file));
  }
}
