package org.mlmc.app.table;

import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Splits CSV into records. A quote that is not closed costs its own line, and no other. */
public final class CsvRecords {
  /** The most lines of one record, which bounds the search for a closing quote. */
  private static final int MOST_LINES = 1000;

  private static final Pattern ODD_SPACES = Pattern.compile("[\u00a0\u202f\u2009\u200b\ufeff]");

  /**
   * One record.
   *
   * @param line the number of its first line
   * @param lines its text
   * @param cells its cells
   * @param isOpen whether it has a quote that is not closed
   */
  public record Entry(long line, List<String> lines, List<String> cells, boolean isOpen) {
    /** Whether it holds nothing. */
    public boolean isBlank() {
      return !isOpen && cells.stream().allMatch(String::isEmpty);
    }
  }

  private final BufferedReader text;
  private final char delimiter;
  private final Deque<String> unread = new ArrayDeque<>();
  private long line;

  /** The records from a line on, counted from 1. */
  public CsvRecords(BufferedReader text, char delimiter, long firstLine) throws IOException {
    this.text = text;
    this.delimiter = delimiter;
    for (line = 1; line < firstLine; line++) {
      text.readLine();
    }
  }

  /** The cells of one line; none if it has an open quote, as a title may. */
  public static List<String> split(String line, char delimiter) {
    return parse(line, delimiter, true).orElse(List.of());
  }

  /** The cells of a line if its quotes are taken for letters. */
  public static List<String> splitUnquoted(String line, char delimiter) {
    return cleaned(Splitter.on(delimiter).splitToList(line));
  }

  /** The next record; null at the end. */
  public @Nullable Entry next() throws IOException {
    String first = nextLine();
    if (first == null) {
      return null;
    }
    List<String> lines = new ArrayList<>(List.of(first));
    Optional<List<String>> cells = parse(first, delimiter, true);
    while (cells.isEmpty() && lines.size() < MOST_LINES) {
      String more = nextLine();
      if (more == null) {
        break;
      }
      lines.add(more);
      cells = more.contains("\"") ? parse(String.join("\n", lines), delimiter, true) : cells;
    }
    boolean isOpen = cells.isEmpty() || endsAtAnOpeningQuote(lines);
    while (isOpen && lines.size() > 1) {
      unread.addFirst(lines.remove(lines.size() - 1));
    }
    Entry entry =
        new Entry(
            line, lines, isOpen ? splitUnquoted(first, delimiter) : cells.orElseThrow(), isOpen);
    line += lines.size();
    return entry;
  }

  /** Text straight after the closing quote shows that it opens a cell of a later row. */
  private boolean endsAtAnOpeningQuote(List<String> lines) {
    return lines.stream().skip(1).anyMatch(more -> more.indexOf(delimiter) >= 0)
        && parse(String.join("\n", lines), delimiter, false).isEmpty();
  }

  private @Nullable String nextLine() throws IOException {
    return unread.isEmpty() ? text.readLine() : unread.removeFirst();
  }

  private static Optional<List<String>> parse(String text, char delimiter, boolean trailingData) {
    if (!text.contains("\"")) {
      return Optional.of(splitUnquoted(text, delimiter));
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(trailingData)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.stream().findFirst().map(CSVRecord::toList).map(CsvRecords::cleaned);
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private static List<String> cleaned(List<String> cells) {
    return cells.stream().map(cell -> ODD_SPACES.matcher(cell).replaceAll(" ").strip()).toList();
  }
}
