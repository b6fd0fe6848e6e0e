package org.mlmc.app.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.app.input.BadInputException;

class DecimalsTest {
  private static String read(char delimiter, String elsewhere, String cell) {
    Decimals decimals = new Decimals(delimiter);
    decimals.observe(elsewhere);
    decimals.observe(cell);
    return decimals.plain(cell, "book.csv:2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0,25|0.25",
        "0.25|0.25",
        "1.234,5|1234.5",
        "1,234.5|1234.5",
        "1,234,567|1234567",
        "1 234,5|1234.5",
        "1'234.5|1234.5",
        "\u22120,5|-0.5",
        "2,5%|2.5%",
        "1,000E+03|1.000E+03",
        "0,125|0.125",
        "call|call"
      })
  void aCellThatCanBeReadOneWayNeedsNoOther(String cell, String plain) {
    assertThat(read(';', "", cell)).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ";|0,5|1,234|1.234",
        ";|0,5|1.234|1234",
        ";|0.5|1,234|1234",
        ";|0.5|1.234|1.234",
        ",|7|1.234|1.234"
      })
  void threeDigitsAfterAMarkFollowTheRestOfTheFile(
      char delimiter, String elsewhere, String cell, String plain) {
    assertThat(read(delimiter, elsewhere, cell)).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {";|7|1,234", ";|7|1.234", ",|7|1,234", ",|0,5|1.234"})
  void withoutEvidenceTheyAreRefused(char delimiter, String elsewhere, String cell) {
    assertThatThrownBy(() -> read(delimiter, elsewhere, cell))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("book.csv:2: \"" + cell + "\" is ambiguous")
        .hasMessageContaining("Write 1234,");
  }

  @Test
  void aGuessTakesEitherMark() {
    assertThat(Stream.of("1.234,5", "1,234.5", "2,5 %").map(Decimals::guess))
        .containsExactly(1234.5, 1234.5, 2.5);
    assertThat(Decimals.guess("put")).isNaN();
  }

  @Test
  void anIdWithDigitsIsNoNumber() {
    assertThat(Stream.of("V1", "1e-3", "", "5 %", "3m", ".5").filter(Decimals::isNumber))
        .containsExactly("1e-3", "5 %", ".5");
  }
}
