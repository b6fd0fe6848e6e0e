package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.core.Registry;

class SheetTest {
  private static final Columns COLUMNS = new Columns(Registry.load(), BookOptions.NONE, Map.of());

  @TempDir Path folder;

  private Sheet sheet(String text) throws IOException {
    return new Sheet(Files.writeString(folder.resolve("book.csv"), text), "book.csv", COLUMNS);
  }

  private List<Row> rows(String text) throws IOException {
    List<Row> rows = new ArrayList<>();
    sheet(text).forEach(rows::add);
    return rows;
  }

  @ParameterizedTest
  @ValueSource(chars = {',', ';', '\t', '|'})
  void theHeaderShowsTheDelimiter(char delimiter) throws IOException {
    assertThat(sheet("id,strike\na,90\n".replace(',', delimiter)).delimiter()).isEqualTo(delimiter);
  }

  @Test
  void eachRowHasItsLineAndItsOwnHeader() throws IOException {
    List<Row> rows = rows("Desk report\nid,strike\na,90\n\nSecond desk\nspot,id\n110,b\n");
    assertThat(rows).extracting(Row::line).containsExactly(3L, 7L);
    assertThat(rows).extracting(Row::id).containsExactly("a", "b");
    assertThat(rows).extracting(row -> row.header().key(0)).containsExactly("id", "process.spot");
  }

  @Test
  void titlesAreReportedAsSkipped() throws IOException {
    FirstPass pass = new FirstPass("book.csv", ',');
    sheet("Desk report\nid,strike\na,90\nSecond desk\nid,spot\nb,110\n").forEach(pass);
    assertThat(pass.warnings)
        .containsExactly(
            "book.csv:1: skipped \"Desk report\", which is above a header",
            "book.csv:4: skipped \"Second desk\", which is above a header");
    assertThat(pass.rows).isEqualTo(2);
  }

  @Test
  void aQuotedCellMayRunOverLines() throws IOException {
    List<Row> rows = rows("id,strike,note\na,90,\"one\ntwo\"\nb,95,\n");
    assertThat(rows).extracting(row -> row.cell(2)).containsExactly("one\ntwo", "");
    assertThat(rows).extracting(Row::line).containsExactly(2L, 4L);
  }

  @Test
  void anOpenQuoteCostsItsOwnLineAlone() throws IOException {
    assertThat(rows("id,strike\n\"a,90\nb,95\n"))
        .extracting(Row::fault)
        .containsExactly("a quote is not closed", "");
  }

  @Test
  void aQuoteThatSwallowsATradeIsAFault() throws IOException {
    assertThat(rows("id,strike,note\na,90,\"one\nb,95,two\"\n"))
        .extracting(Row::fault)
        .singleElement()
        .asString()
        .startsWith("a quote runs to line 3");
  }

  @Test
  void theVisitorCanStop() throws IOException {
    List<String> ids = new ArrayList<>();
    sheet("id,strike\na,90\nb,95\n").forEach(row -> !ids.add(row.id()));
    assertThat(ids).containsExactly("a");
  }

  @Test
  void aBookNeedsAHeaderAboveItsFirstTrade() {
    assertThatThrownBy(() -> sheet("")).hasMessageEndingWith("it is empty");
    assertThatThrownBy(() -> sheet("a,90\nid,strike\nb,95\n"))
        .hasMessageStartingWith("book.csv:1: \"a,90\" looks like a trade");
  }
}
