package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlmc.app.cli.Run;
import org.mlmc.app.json.JsonObject;

class WorkbookTest {
  @TempDir Path folder;

  private static Run batch(Path book, Object... flags) {
    return Run.of(
        Stream.concat(
                Stream.of("batch", "../config/book.conf", book, "--set=valuation-date=2026-12-18"),
                Stream.of(flags))
            .toArray());
  }

  private Path workbook() throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "a spreadsheet", null)) {
      workbook.newWorksheet("Cover").value(0, 0, "Nothing here");
      Worksheet sheet = workbook.newWorksheet("Trades");
      List<String> headings = List.of("Id", "Strike", "Expiry", "Volatility %", "Quantity", "Rate");
      IntStream.range(0, headings.size()).forEach(k -> sheet.value(2, k, headings.get(k)));
      sheet.value(3, 0, "=1+1");
      sheet.value(3, 1, 101.125);
      sheet.value(3, 2, LocalDate.of(2027, 3, 4));
      sheet.style(3, 2).format("dd/mm/yyyy").set();
      sheet.value(3, 3, 0.25);
      sheet.style(3, 3).format("0.0%").set();
      sheet.value(3, 4, 10);
      sheet.value(4, 0, "B");
      sheet.formula(4, 1, "B4+1");
      sheet.value(4, 4, 1);
    }
    return file;
  }

  @Test
  void aSheetIsReadAsTheSameCsv() throws IOException {
    Run run = batch(workbook(), "--sheet=trades");
    Path csv =
        Files.writeString(
            folder.resolve("book.csv"),
            "id,strike,maturity,volatility,quantity\n=1+1,101.125,2027-03-04,0.25,10\n");
    assertThat(run.out()).startsWith(batch(csv).out());
    assertThat(run.err()).contains("book.xlsx:5, column 2", "no saved value in B5");
    assertThat(batch(workbook()).out()).isEqualTo(run.out());
    assertThat(batch(workbook(), "--sheet=Other").err())
        .contains("has no sheet \"Other\"", "\"Cover\", \"Trades\"");
  }

  @Test
  void textStaysTextAndTotalsHaveASheet() throws IOException {
    Path output = folder.resolve("values.xlsx");
    batch(workbook(), "--sheet=Trades", "--output=" + output);
    try (ReadableWorkbook written = new ReadableWorkbook(output.toFile())) {
      var row = written.getFirstSheet().read().get(1);
      Cell id = row.getCell(0);
      assertThat(List.of(id.getType(), id.getText())).containsExactly(CellType.STRING, "=1+1");
      var totals = written.findSheet("Totals").orElseThrow().read().get(1);
      assertThat(totals.getCell(2).asNumber()).isOne();
      assertThat(totals.getCell(3).asNumber().doubleValue())
          .isEqualTo(10 * row.getCell(2).asNumber().doubleValue());
    }
  }

  @Test
  void aFileThatCannotBeReadIsRefusedByItsCause() throws IOException {
    byte[] whole = Files.readAllBytes(workbook());
    Path file = folder.resolve("bad.xlsx");
    assertThat(batch(Files.write(file, Arrays.copyOf(whole, whole.length / 2))).err())
        .contains("bad.xlsx", "damaged");
    assertThat(batch(Files.write(file, new byte[] {-48, -49, 17, -32, 0})).err())
        .contains(".xls workbook", "encrypted");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int k = 0; k <= 512; k++) {
        zip.write(megabyte);
      }
    }
    assertThat(batch(file).err()).contains("unpacks to more than 512 MB");
  }

  @Test
  void mergedCellsHoldForEachRowAndHiddenRowsAreNamed() throws IOException {
    Path file = folder.resolve("merged.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "a spreadsheet", null)) {
      Worksheet sheet = workbook.newWorksheet("Trades");
      sheet.value(0, 0, "Strike");
      sheet.value(0, 1, "Maturity");
      sheet.value(1, 0, 90);
      sheet.value(2, 0, 95);
      sheet.value(1, 1, 3);
      sheet.range(1, 1, 2, 1).merge();
      sheet.hideRow(2);
    }
    JsonObject last = JsonObject.parse(batch(file, "--format=json").out().lines().toList().get(1));
    assertThat(last.child("job").child("option").number("maturity")).isEqualTo(3);
    assertThat(last.texts("warnings"))
        .singleElement()
        .asString()
        .contains("hidden rows")
        .endsWith(": 3");
  }

  @Test
  void anIsoDateAndAFormulaOfEmptyTextAreRead() throws IOException {
    Path file = workbook();
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Path sheet = zip.getPath("xl/worksheets/sheet2.xml");
      Files.writeString(
          sheet,
          Files.readString(sheet)
              .replaceFirst(
                  "<c r=\"C4\".*?</c>", "<c r=\"C4\" t=\"d\"><v>2027-12-18T00:00:00</v></c>")
              .replaceFirst("<c r=\"B5\".*?</c>", "<c r=\"B5\" t=\"str\"><f>T(0)</f><v></v></c>"));
    }
    Run run = batch(file, "--format=json");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out().lines().findFirst().orElseThrow()).contains("\"date\":\"2027-12-18\"");
  }
}
