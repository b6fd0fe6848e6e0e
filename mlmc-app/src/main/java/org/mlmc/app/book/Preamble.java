package org.mlmc.app.book;

import java.util.List;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.table.CsvRecords;
import org.mlmc.app.table.Decimals;

/**
 * What the first lines of a book show.
 *
 * @param titles the lines above the first header
 * @param headings the cells of that header
 * @param delimiter the one that gives a line the most known headings
 * @param isFullest whether none of the first lines has more known headings than that header
 */
record Preamble(List<String> titles, List<String> headings, char delimiter, boolean isFullest) {

  private static final String DELIMITERS = ";\t,|";

  /** A word, which a label such as {@code Report no.} has and an id such as {@code V1} has not. */
  private static final Pattern WORD =
      Pattern.compile("(?:^|\\s)\\p{L}{3,}+(?:[\\s:.]|$)|\\p{L} \\p{L}|:$");

  /** Finds the first header, and refuses a book that has trades above it. */
  static Preamble of(List<String> lines, String name, Columns columns) {
    long most = 0;
    int fullest = 0;
    char delimiter = '\t';
    for (int line = 0; line < lines.size(); line++) {
      for (int k = 0; k < DELIMITERS.length(); k++) {
        List<String> cells = CsvRecords.split(lines.get(line), DELIMITERS.charAt(k));
        long known = cells.stream().filter(columns::knows).count();
        if (known > most) {
          most = known;
          fullest = line;
          // With one column there is no delimiter, and a tab says nothing about the decimal mark.
          delimiter = cells.size() == 1 ? '\t' : DELIMITERS.charAt(k);
        }
      }
    }
    if (most == 0) {
      String start =
          lines.stream()
              .filter(line -> !line.isBlank())
              .findFirst()
              .map(line -> "starts with " + Words.quote(line))
              .orElse("is empty");
      throw new BadInputException(
          name + ": has no header that names a key of a job, such as strike; it " + start);
    }
    int first = 0;
    for (; first < fullest && !startsTable(lines, first, delimiter, columns); first++) {
      requireTitle(lines.get(first), name + ":" + (first + 1));
    }
    return new Preamble(
        lines.subList(0, first),
        CsvRecords.split(lines.get(first), delimiter),
        delimiter,
        first == fullest);
  }

  /** A title may be a key's name too, but has no row of its own width below it. */
  private static boolean startsTable(List<String> lines, int at, char delimiter, Columns columns) {
    List<String> cells = filled(lines.get(at), delimiter);
    List<String> below =
        lines.stream()
            .skip(at + 1L)
            .map(line -> filled(line, delimiter))
            .filter(row -> !row.isEmpty())
            .findFirst()
            .orElse(List.of());
    long known = cells.stream().filter(columns::knows).count();
    if (known == 0 || cells.stream().anyMatch(Decimals::isNumber)) {
      return false;
    }
    return known > 1
        ? below.stream().noneMatch(Columns::isId)
        : below.size() == cells.size()
            && below.stream().anyMatch(Decimals::isNumber)
            && (cells.size() == 1 || cells.stream().anyMatch(Columns::isId));
  }

  private static void requireTitle(String line, String where) {
    for (int k = 0; k < DELIMITERS.length(); k++) {
      List<String> cells = filled(line, DELIMITERS.charAt(k));
      if (cells.stream().skip(1).anyMatch(Decimals::isNumber)
          && !WORD.matcher(cells.get(0)).find()) {
        throw new BadInputException(
            where
                + ": "
                + Words.quote(line)
                + " looks like a trade, but no header above it names keys of a job, such as"
                + " strike; give it one, or remove the line");
      }
    }
  }

  private static List<String> filled(String line, char delimiter) {
    return CsvRecords.split(line, delimiter).stream().filter(cell -> !cell.isEmpty()).toList();
  }
}
