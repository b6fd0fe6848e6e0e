package org.mlmc.app.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Encodings;

/**
 * The cells of a small CSV file or workbook, record by record, with whichever delimiter gives the
 * most lines of data.
 */
public final class LooseTable {
  private static final int MOST_LINES = 100_000;

  /** The lines that choose the delimiter. */
  private static final int SAMPLED = 3 * TableFile.FIRST_LINES;

  private static final List<Character> DELIMITERS = List.of(';', '\t', '|', ',');

  /**
   * One record that is not empty.
   *
   * @param where its file and line
   */
  public record Line(String where, List<String> cells) {
    /** A cell; empty beyond the last. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that holds anything. */
    public int width() {
      return 1
          + IntStream.range(0, cells.size()).filter(k -> !cells.get(k).isEmpty()).max().orElse(-1);
    }

    /** Its cells as one text, as for a title. */
    public String text() {
      return cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(" "));
    }
  }

  private final List<Line> lines = new ArrayList<>();
  private final Cells cells;

  private LooseTable(String name, Path csv, Predicate<List<String>> isData) throws IOException {
    List<String> first;
    try (BufferedReader text = Encodings.open(() -> Files.newInputStream(csv))) {
      first = text.lines().limit(SAMPLED).toList();
    }
    char delimiter =
        Collections.max(
            DELIMITERS,
            Comparator.comparingLong(
                mark ->
                    first.stream()
                        .map(line -> CsvRecords.split(line, mark))
                        .filter(isData)
                        .count()));
    cells = new Cells(delimiter);
    try (BufferedReader text = Encodings.open(() -> Files.newInputStream(csv))) {
      CsvRecords records = new CsvRecords(text, delimiter, 1);
      for (CsvRecords.Entry entry = records.next(); entry != null; entry = records.next()) {
        if (entry.line() > MOST_LINES) {
          throw new BadInputException(name + ": has more than " + MOST_LINES + " lines");
        }
        if (isData.test(entry.cells())) {
          entry.cells().forEach(cells::observe);
        }
        if (!entry.isBlank()) {
          lines.add(new Line(name + ":" + entry.line(), entry.cells()));
        }
      }
    }
  }

  /** Reads a file, given what a line of its data looks like, and adds to some warnings. */
  public static LooseTable read(
      Path path, Optional<String> sheet, Predicate<List<String>> isData, List<String> warnings) {
    try (TableFile table = new TableFile(path, sheet, Cells::isAmount)) {
      warnings.addAll(table.warnings());
      return new LooseTable(path.toString(), table.csv(), isData);
    } catch (IOException e) {
      throw new BadInputException(path, e);
    } catch (UncheckedIOException e) {
      throw new BadInputException(path, new IOException(e.getMessage(), e));
    }
  }

  /** Its records, in order. */
  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  /** What reads its dates and numbers. */
  public Cells cells() {
    return cells;
  }
}
