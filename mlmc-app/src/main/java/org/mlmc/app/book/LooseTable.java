package org.mlmc.app.book;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Encodings;

/**
 * The cells of a small CSV file or workbook, line by line, with whichever delimiter gives the most
 * lines of data.
 */
public final class LooseTable {
  private static final int MOST_LINES = 100_000;
  private static final List<Character> DELIMITERS = List.of(';', '\t', '|', ',');

  private final List<List<String>> rows;
  final Cells cells;

  private LooseTable(List<String> lines, Predicate<List<String>> isData) {
    char delimiter =
        DELIMITERS.stream()
            .max(
                Comparator.comparingLong(
                    mark ->
                        lines.stream()
                            .map(line -> CsvRecords.split(line, mark))
                            .filter(isData)
                            .count()))
            .orElseThrow();
    rows = lines.stream().map(line -> CsvRecords.split(line, delimiter)).toList();
    cells = new Cells(delimiter);
    rows.stream().filter(isData).flatMap(List::stream).forEach(cells::observe);
  }

  /** Reads a file, given what a line of its data looks like. */
  public static LooseTable read(Path path, Predicate<List<String>> isData) {
    try (TableFile table = new TableFile(path, Optional.empty(), Cells::isAmount);
        BufferedReader text = Encodings.open(() -> Files.newInputStream(table.csv()))) {
      List<String> lines = text.lines().limit(MOST_LINES + 1L).toList();
      if (lines.size() > MOST_LINES) {
        throw new BadInputException(path + ": has more than " + MOST_LINES + " lines");
      }
      return new LooseTable(lines, isData);
    } catch (IOException e) {
      throw new BadInputException(path, e);
    } catch (UncheckedIOException e) {
      throw new BadInputException(path, new IOException(e.getMessage(), e));
    }
  }

  /** Whether a cell is a number, with or without a currency sign, a percent sign or brackets. */
  public static boolean isAmount(String cell) {
    return Cells.isAmount(cell);
  }

  /** Whether a cell looks like a date. */
  public static boolean isDate(String cell) {
    return Dates.looksLike(cell);
  }

  /** A heading without its case, spaces and punctuation. */
  public static String letters(String heading) {
    return UsualHeadings.letters(heading);
  }

  /** The key of a job that a heading usually stands for; empty if there is none. */
  public static String usualKey(String heading) {
    return UsualHeadings.key(heading).orElse("");
  }

  /** One for each line. */
  public List<List<String>> rows() {
    return rows;
  }

  /** A cell as a job would write it at a key. */
  public String value(String key, String cell, boolean isPercent, String where) {
    return cells.value(key, cell, isPercent, where);
  }
}
