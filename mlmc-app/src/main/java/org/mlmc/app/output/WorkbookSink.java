package org.mlmc.app.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.mlmc.app.result.LabelledResult;

/**
 * Streams results into an Excel workbook. Text is written as text, so none can become a formula.
 */
final class WorkbookSink implements ResultSink {
  /** Below the header, in Excel's grid. */
  static final long MOST_ROWS = 1_048_575;

  private static final String APPLICATION = "mlmc";
  private static final int LONGEST_CELL = 32_767;
  private static final int ROWS_PER_FLUSH = 256;

  private final Workbook workbook;
  private final Worksheet results;
  private Function<LabelledResult, List<Object>> cells = result -> List.of();
  private int rows;

  WorkbookSink(OutputStream out) {
    workbook = new Workbook(out, APPLICATION, null);
    results = workbook.newWorksheet("Results");
  }

  /** Whether this class wrote a file, and no spreadsheet has saved it since. */
  static boolean wrote(Path file) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry properties = zip.getEntry("docProps/app.xml");
      return properties != null
          && new String(zip.getInputStream(properties).readNBytes(1 << 12), StandardCharsets.UTF_8)
              .contains("<Application>" + APPLICATION + "<");
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void beginResults(ResultColumns columns) {
    cells = columns::cells;
    List<String> headings = columns.headings();
    // Widths are written before the first row, so they cannot follow the cells.
    IntStream.range(0, headings.size()).forEach(column -> results.width(column, 14));
    results.freezePane(0, 1);
    write(results, rows++, headings);
  }

  @Override
  public boolean result(LabelledResult result) {
    write(results, rows++, cells.apply(result));
    try {
      if (rows % ROWS_PER_FLUSH == 0) {
        results.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return true;
  }

  @Override
  public void endResults(Totals totals) {
    try {
      results.finish();
      List<Map<String, Object>> groups = totals.table().rows();
      if (!groups.isEmpty()) {
        Worksheet sheet = workbook.newWorksheet("Totals");
        write(sheet, 0, groups.get(0).keySet());
        for (int k = 0; k < groups.size(); k++) {
          write(sheet, k + 1, groups.get(k).values());
        }
      }
      workbook.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Worksheet sheet, int row, Collection<?> values) {
    int column = 0;
    for (Object value : values) {
      if (value instanceof Number number) {
        if (Double.isFinite(number.doubleValue())) {
          sheet.value(row, column, number);
        }
      } else if (!value.toString().isEmpty()) {
        String text = value.toString();
        sheet.inlineString(row, column, text.substring(0, Math.min(text.length(), LONGEST_CELL)));
      }
      column++;
    }
  }
}
