package org.mlmc.app.history;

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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.table.FileKeys;

class HistoryFileTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  private Map<String, Object> read(String text) throws IOException {
    return read(text, Map.of());
  }

  private Map<String, Object> read(String text, Map<String, ?> keys) throws IOException {
    return HistoryFile.read(
        Files.writeString(folder.resolve("prices.csv"), text),
        new FileKeys("history", keys),
        "",
        warnings);
  }

  @Test
  void aKeyPicksATickerOrAColumn() throws IOException {
    assertThat(read("Date,Ticker,Close\n2026-11-02,A,1\n2026-11-02,B,2", Map.of("underlying", "b")))
        .isEqualTo(Map.of("2026-11-02", 2.0));
    assertThat(read("Date,Open,High\n2026-11-02,1,2", Map.of("columns", Map.of("Open", "close"))))
        .isEqualTo(Map.of("2026-11-02", 1.0));
  }

  @Test
  void aTenfoldJumpIsWarnedOf() throws IOException {
    read("2026-10-02,480\n2026-11-02,49");
    assertThat(warnings).singleElement().asString().contains("2026-11-02", "split");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-11-02,1201.5\n2026-11-16,99",
        "Settle Date,Trade Date,Close\n2026-11-03,2026-11-02,1201.5\n2026-11-17,2026-11-16,99",
        "Date,Close,Open\n2026-11-02,1201.5,1\nDate,Open,Close\n2026-11-16,1,99",
        "Date,Open,Close\n1,2026-11-02,1,1201.5\n2,2026-11-16,1,99",
        ";1. open;4. close\n2026-11-16;1;99\n2026-11-02;1;1201.5",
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
        "Date,Adj Close~2026-11-02,1|has no column Close",
        "Date,Close,Volume~2026-11-02,1,081.5,100|a number with a comma needs quotes",
        "From,To,Close~2026-11-02,2026-11-03,1|2 columns of dates",
        "Date,Ticker,Close~2026-11-02,A,1~2026-11-03,B,2|say which with underlying",
        "Date,Close|has no line with a date"
      })
  void aRefusalNamesTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n'))).hasMessageContaining(message);
  }
}
