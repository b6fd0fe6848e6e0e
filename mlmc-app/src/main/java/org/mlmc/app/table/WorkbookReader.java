package org.mlmc.app.table;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;

/**
 * Streams a sheet of an .xlsx workbook into CSV, a line for each row, so that it is read by the
 * same rules and a message's line is its row.
 *
 * @param name the file as messages name it
 */
record WorkbookReader(Path file, String name) {
  private static final int MOST_MEGABYTES = 512;
  private static final int LAST_ROW = 1 << 20;
  private static final int MOST_NAMED = 10;

  /** A spreadsheet shows no more digits, and those beyond are noise from binary fractions. */
  private static final MathContext SHOWN = new MathContext(15);

  /** Quoted text, colours, locales and escaped letters in a number format. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  private static final Pattern DATE_FORMAT = Pattern.compile("(?i).*(?:d|yy|mmm).*");
  private static final Set<Integer> DATE_FORMAT_IDS =
      Set.of(14, 15, 16, 17, 22, 27, 30, 31, 36, 50, 57);
  private static final Set<Integer> PERCENT_FORMAT_IDS = Set.of(9, 10);
  private static final LocalDate EPOCH_1904 = LocalDate.of(1904, 1, 1);

  /**
   * Writes the named sheet, or else the first visible one with a cell that is wanted. It may
   * overwrite a spare file.
   */
  void convert(
      Optional<String> named,
      Predicate<String> isWanted,
      Path csv,
      Path spare,
      List<String> warnings) {
    try {
      checkSize();
      Path readable = SheetMarks.copyWithDatesAsText(file, spare) ? spare : file;
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(readable.toFile(), new ReadingOptions(true, true))) {
        var sheet = choose(workbook, named, isWanted, warnings);
        SheetMarks marks = SheetMarks.of(file, sheet.getId());
        if (!marks.hiddenRows.isEmpty()) {
          warnings.add(
              name
                  + ": its hidden rows are read like the others, and count in any totals: "
                  + first(marks.hiddenRows));
        }
        try (Writer out = Files.newBufferedWriter(csv);
            var rows = sheet.openStream()) {
          write(
              rows.iterator(),
              workbook.isDate1904() ? EPOCH_1904 : Dates.SERIAL_EPOCH,
              marks,
              out,
              warnings);
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw new BadInputException(
          name + ": is a damaged workbook, or no .xlsx file: " + e.getMessage());
    }
  }

  /** The sizes that an archive declares need not be true, so its bytes are counted. */
  private void checkSize() throws IOException {
    long left = (long) MOST_MEGABYTES << 20;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = ByteStreams.limit(zip.getInputStream(entry), left + 1)) {
          left -= ByteStreams.exhaust(in);
        }
        if (left < 0) {
          throw new BadInputException(
              name + ": unpacks to more than " + MOST_MEGABYTES + " MB; save it as CSV");
        }
      }
    }
  }

  private org.dhatim.fastexcel.reader.Sheet choose(
      ReadableWorkbook workbook,
      Optional<String> wanted,
      Predicate<String> isWanted,
      List<String> warnings)
      throws IOException {
    var visible =
        workbook
            .getSheets()
            .filter(sheet -> wanted.isPresent() || sheet.getVisibility() == SheetVisibility.VISIBLE)
            .toList();
    String names =
        visible.stream()
            .map(sheet -> Words.quote(sheet.getName()))
            .collect(Collectors.joining(", "));
    if (wanted.isEmpty() && visible.size() > 1) {
      var chosen = visible.get(0);
      for (var sheet : visible) {
        if (holds(sheet, isWanted)) {
          chosen = sheet;
          break;
        }
      }
      warnings.add(
          name
              + ": has the sheets "
              + names
              + ", and only "
              + Words.quote(chosen.getName())
              + " is read; --sheet names another");
      return chosen;
    }
    return visible.stream()
        .filter(sheet -> wanted.map(sheet.getName()::equalsIgnoreCase).orElse(true))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    name + ": has no sheet " + Words.quote(wanted.orElse("")) + ", but " + names));
  }

  private static boolean holds(org.dhatim.fastexcel.reader.Sheet sheet, Predicate<String> isWanted)
      throws IOException {
    try (var rows = sheet.openStream()) {
      return rows.limit(TableFile.FIRST_LINES)
          .flatMap(row -> row.stream().filter(Objects::nonNull))
          .map(Cell::getText)
          .anyMatch(isWanted);
    }
  }

  /** A cell that is merged with those below it holds for each of their rows. */
  private void write(
      Iterator<org.dhatim.fastexcel.reader.Row> rows,
      LocalDate epoch,
      SheetMarks marks,
      Writer out,
      List<String> warnings)
      throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    Map<Integer, List<SheetMarks.Merge>> starting =
        marks.merges.stream().collect(Collectors.groupingBy(merge -> merge.first().getRow() + 1));
    Map<SheetMarks.Merge, String> open = new HashMap<>();
    List<String> across = new ArrayList<>();
    int width = 1;
    for (int line = 1; rows.hasNext(); line++) {
      var row = rows.next();
      for (; line < Math.min(row.getRowNum(), LAST_ROW); line++) {
        out.write('\n');
      }
      List<String> cells = new ArrayList<>();
      for (Cell cell : row) {
        cells.add(cell == null ? "" : text(cell, epoch, marks));
      }
      // A sheet leaves out the empty cells at the end of a row.
      width = Math.max(width, cells.size());
      cells.addAll(Collections.nCopies(width - cells.size(), ""));
      open.keySet().removeIf(merge -> merge.last().getRow() + 1 < row.getRowNum());
      for (SheetMarks.Merge merge : starting.getOrDefault(line, List.of())) {
        int column = merge.first().getColumn();
        if (merge.last().getColumn() == column && column < width) {
          open.put(merge, cells.get(column));
        } else if (cells.stream().anyMatch(Cells::isAmount)) {
          across.add(merge.name());
        }
      }
      if (!cells.stream().allMatch(String::isEmpty)) {
        open.forEach((merge, value) -> cells.set(merge.first().getColumn(), value));
      }
      format.printRecord(out, cells.toArray());
    }
    if (!across.isEmpty()) {
      warnings.add(
          name
              + ": of cells that are merged across columns, only the first has a value, and the others count as empty: "
              + first(across));
    }
  }

  private static String first(List<?> places) {
    return places.stream().limit(MOST_NAMED).map(Object::toString).collect(Collectors.joining(", "))
        + (places.size() > MOST_NAMED ? " and " + (places.size() - MOST_NAMED) + " more" : "");
  }

  private static String text(Cell cell, LocalDate epoch, SheetMarks marks) {
    if (cell.getValue() instanceof BigDecimal number) {
      String format =
          LITERALS.matcher(Objects.toString(cell.getDataFormatString(), "")).replaceAll("");
      int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
      if (DATE_FORMAT_IDS.contains(id)
          || DATE_FORMAT.matcher(format.replace("Standard", "")).matches()) {
        return epoch.plusDays(number.longValue()).toString();
      }
      boolean isPercent = PERCENT_FORMAT_IDS.contains(id) || format.contains("%");
      BigDecimal shown = number.round(SHOWN).movePointRight(isPercent ? 2 : 0).stripTrailingZeros();
      return (Math.abs(shown.scale()) > 2 * SHOWN.getPrecision()
              ? shown.toString()
              : shown.toPlainString())
          + (isPercent ? "%" : "");
    }
    if (cell.getValue() == null) {
      return cell.getType() == CellType.FORMULA
              && !marks.textFormulas.contains(cell.getAddress().toString())
          ? "a formula with no saved value in " + cell.getAddress()
          : Objects.toString(cell.getRawValue(), "");
    }
    return cell.getValue().toString().replaceAll("\\R", " ");
  }
}
