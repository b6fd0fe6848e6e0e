package org.mlmc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchCommandTest {
  private static final String CLEAN = "id,strike,spot,volatility\na,1250.5,1200,0.25\nb,95,,\n";

  @TempDir Path folder;

  private Run batch(String book, String charset) throws IOException {
    return Run.of(
        "batch",
        "../config/book.conf",
        Files.write(folder.resolve("book.csv"), book.getBytes(charset)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "My \"book\", caf\u00e9\r\n\r\n ID ; Option.Strike ;SPOT;Volatility\r\na;1.250,5;1.200;25 %\r\n;;;\r\nb;95;;\r\n",
        "id\tstrike\tspot\tvolatility\na\t1\u00a0250,5\t1200\t0,25\nb\t95\t\t\n",
        "id,strike,spot,volatility\na,1.2505E+03,1.200E+03,2.5E-01\nb,9.500E+01,,\n",
        "id;strike;spot;volatility\na;1,2505E+03;1,200E+03;2,5E-01\nb;9,500E+01;;\n",
        "sep=,\nid,strike,spot,volatility,\na,\"1,250.5\",\"1,200\",25%,\nb, 95 ,,\n",
        "id,# Desk,strike,spot,volatility,Remarks\na,\"1,5\",1250.5,1200,0.25,\nb,rates,95,,,new\n"
      })
  void aSpreadsheetsFileGivesTheCleanResult(String book) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16", "windows-1252")) {
      Run run = batch(book, charset);
      assertThat(run.out()).isEqualTo(batch(CLEAN, "UTF-8").out());
      assertThat(run.status()).isZero();
    }
  }

  @Test
  void aBadRowIsNamedAndTheOthersArePricedAsIfAlone() throws IOException {
    Run run = batch("id,strike,spot,volatility\n=1+1,abc,,\nb,95,,\n", "UTF-8");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out().lines().toList().get(1))
        .startsWith("'=1+1,error,")
        .contains("book.csv:2, column 2: option.strike");
    assertThat(run.out().lines().toList().get(2))
        .isEqualTo(batch(CLEAN, "UTF-8").out().lines().toList().get(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "B,put,9|book.csv:3, column 4: the row ends before \"maturity\"",
        "End of report|book.csv:3, column 2: the row ends before \"right\"",
        "Total,,195,2|book.csv:3, column 1: \"Total\" looks like a row of sums"
      })
  void aLineThatIsNoWholeTradeIsNotPriced(String line, String message) throws IOException {
    Run run = batch("id,right,strike,maturity\nA,call,95,1\n" + line, "UTF-8");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out().lines().map(row -> row.split(",", -1)[1]))
        .containsExactly("status", "converged", "error");
  }

  @Test
  void whatARowLacksIsBlamedOnTheRow() throws IOException {
    assertThat(batch("option,barrier\nbarrier,\n", "UTF-8").err())
        .contains(
            "book.csv:2, column 2: option.barrier: is missing",
            "book.csv:2: option.knock: is missing");
    Path base =
        Files.writeString(
            folder.resolve("base.conf"), Run.CALL + "option { type = asian, monitoring = [1] }");
    assertThat(
            Run.of("batch", base, Files.writeString(folder.resolve("short.csv"), "maturity\n0.5\n"))
                .err())
        .containsPattern("short.csv:2 with .*base.conf:4: option.monitoring");
  }

  @Test
  void whatIsAmbiguousIsRefused() throws IOException {
    assertThat(batch("strike;spot\n1,234;100\n", "UTF-8").err()).contains("\"1,234\" is ambiguous");
    assertThat(batch("type,strike\nasian,1\n", "UTF-8").err()).contains("option.right", "asian");
    assertThat(batch("id,strik\na,1\n", "UTF-8").err()).contains("did you mean strike?");
    assertThat(batch("id,strike\na,95,5\n", "UTF-8").err()).contains("column 3", "has no heading");
    assertThat(batch("id,strike\n\"a,95\n", "UTF-8").err()).contains("quote is not closed");
  }

  @Test
  void aBookMayMixOptionTypes() {
    Run run =
        Run.of(
            "batch",
            "../config/asian.conf",
            "../config/book.csv",
            "--set=greeks=[delta]",
            "--set=tolerance=0.1");
    assertThat(run.out().lines()).hasSize(6).first().asString().contains("delta,deltaRmse");
    assertThat(run.status()).isZero();
  }
}
