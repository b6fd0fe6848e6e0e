package org.mlmc.app.book;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Text;

/** The cells of a CSV file, read row by row. Its encoding, delimiter and header are found first. */
final class Sheet {
  private static final String DELIMITERS = ";\t,|";
  private static final int HEADER_SEARCH = 100;
  private static final Pattern ODD_SPACES = Pattern.compile("[\u00a0\u202f\u2009\u200b\ufeff]");

  /** The cells of a row that is not empty, or why the rest of the file cannot be read. */
  record Row(long line, List<String> cells, String fault) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final Path file;
  private Row header = new Row(0, List.of(), "");
  private char delimiter;

  /** The header is the line, and the delimiter the one, that give the most known headings. */
  Sheet(Path file, String name, Predicate<String> isKnown) throws IOException {
    this.file = file;
    List<String> lines;
    try (BufferedReader text = open()) {
      lines = text.lines().limit(HEADER_SEARCH).toList();
    }
    long most = 0;
    for (int line = 0; line < lines.size(); line++) {
      for (int k = 0; k < DELIMITERS.length(); k++) {
        List<String> cells = split(lines.get(line), DELIMITERS.charAt(k));
        long known = cells.stream().filter(isKnown).count();
        if (known > most) {
          most = known;
          header = new Row(line + 1L, cells, "");
          // With one column there is no delimiter, and a tab says nothing about the decimal mark.
          delimiter = cells.size() == 1 ? '\t' : DELIMITERS.charAt(k);
        }
      }
    }
    if (most == 0) {
      String first =
          lines.stream()
              .filter(line -> !line.isBlank())
              .findFirst()
              .map(line -> "starts with " + Words.quote(line))
              .orElse("is empty");
      throw new BadInputException(
          name + ": has no header that names a key of a job, such as strike; it " + first);
    }
  }

  Row header() {
    return header;
  }

  char delimiter() {
    return delimiter;
  }

  /** Gives each row below the header in turn, while the visitor returns true. */
  void forEach(Predicate<Row> visitor) throws IOException {
    try (BufferedReader text = open()) {
      for (long line = 0; line < header.line(); line++) {
        text.readLine();
      }
      CSVParser parser = format(delimiter).parse(text);
      Iterator<CSVRecord> records = parser.iterator();
      for (String fault = ""; fault.isEmpty(); ) {
        long line = header.line() + parser.getCurrentLineNumber() + 1;
        List<String> cells;
        try {
          if (!records.hasNext()) {
            return;
          }
          cells = cleaned(records.next());
        } catch (UncheckedIOException e) {
          cells = List.of();
          fault = "a quote is not closed, so the rest of the file cannot be read";
        }
        boolean blank = fault.isEmpty() && cells.stream().allMatch(String::isEmpty);
        if (!blank && !visitor.test(new Row(line, cells, fault))) {
          return;
        }
      }
    }
  }

  private BufferedReader open() throws IOException {
    return Text.open(() -> Files.newInputStream(file));
  }

  private static List<String> split(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().findFirst().map(Sheet::cleaned).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of(); // An open quote, as a title may have.
    }
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get();
  }

  private static List<String> cleaned(CSVRecord record) {
    return record.stream().map(cell -> ODD_SPACES.matcher(cell).replaceAll(" ").strip()).toList();
  }
}
