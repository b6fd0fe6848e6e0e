package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryFileTest {
  @TempDir Path folder;

  private Map<String, Object> read(String text) throws IOException {
    return HistoryFile.read(Files.writeString(folder.resolve("prices.csv"), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-11-02,1201.5\n2026-11-16,99",
        "Date,Open,Close\n-,USD,USD\n46328,1,1201.5\n46342,1,\uff19\uff19\nTotal,2,1300.5",
        "Prices of ORCH\n\nDatum;Kurs\n02.11.2026;1.201,50\n16.11.2026;99\n17.11.2026;\nSource: an exchange",
        "Date,Close/Last,Volume,Open\n11/16/2026,$99.00,12,$98\n11/02/2026,\"$1,201.50\",13,$97",
        ",Date,ORCH\n0,2026-11-02 00:00:00-05:00,1201.5\n1,2026-11-16 00:00:00-05:00,99.0",
        "Date\tTicker\tAdj Close\tClose\n2 Nov 2026\tORCH\t1\t1201.5\n16 Nov 2026\tORCH\t1\t99"
      })
  void itReadsPricesAsTheyCome(String text) throws IOException {
    assertThat(read(text)).isEqualTo(Map.of("2026-11-02", 1201.5, "2026-11-16", 99.0));
  }

  @Test
  void severalAssetsGiveAList() throws IOException {
    assertThat(read("date,A,B\n2026-11-02,1,2")).isEqualTo(Map.of("2026-11-02", List.of(1.0, 2.0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "03/04/2026,1|prices.csv:1: \"03/04/2026\" is ambiguous",
        "2026-02-30,1|is no date",
        "2026-11-02,1~2026-11-02,2|prices.csv:2: gives 2026-11-02 a second",
        "2026-11-02,1~2026-11-03,1,5|prices.csv:2: must hold a date and its prices",
        "2026-11-02,1~2026-11-03,x|prices.csv:2, column 2: must be a number",
        "Date,Open,High~2026-11-02,1,2|has no column Close",
        "Date,Close|has no line with a date"
      })
  void aRefusalNamesTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n'))).hasMessageContaining(message);
  }
}
