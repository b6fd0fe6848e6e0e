package org.mlmc.app.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.table.CsvRecords;

class NonTradesTest {
  private static final Header HEADER =
      new Header(
          1, List.of("id", "strike", "spot"), List.of("id", "option.strike", "process.spot"));

  /**
   * Why a line below two trades is refused. Their strikes add up to 200, and their spots to 203.
   */
  private static Optional<String> refusal(String line) {
    NonTrades nonTrades = new NonTrades();
    nonTrades.observe(row(2, "a;90;101"));
    nonTrades.observe(row(3, "b;110;102"));
    Row last = row(4, line);
    nonTrades.observe(last);
    return nonTrades.refusal(last);
  }

  private static Row row(long line, String text) {
    return new Row(line, HEADER, CsvRecords.split(text, ';'), "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total;1;1",
        "Grand total;;",
        ";200;1",
        ";200,05;1",
        "Desk total;200;1",
        "Desk total;95;",
        "Average;100;1",
        "Count;2;"
      })
  void aFooterIsKnownByItsNameOrItsNumbers(String line) {
    assertThat(refusal(line))
        .hasValueSatisfying(reason -> assertThat(reason).contains("looks like a row of sums"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Prepared by Ann;;", "Confidential;;", "* estimated;;", "two words;;"})
  void textWithoutValuesIsARemark(String line) {
    assertThat(refusal(line))
        .hasValueSatisfying(reason -> assertThat(reason).contains("looks like a remark"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c;200;203",
        "Total SA call;95;100",
        "Average rate;95;100",
        ";201;1",
        "c;;",
        "base case;;",
        "Prepared by Ann;95;"
      })
  void aTradeThatResemblesOneIsKept(String line) {
    assertThat(refusal(line)).isEmpty();
  }
}
