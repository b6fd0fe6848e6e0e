package org.mlmc.api.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.feature.Side;

class TypesTest {
  private static final Parameter<Double> SPOT = Parameter.of("spot", Types.number().above(0), "");
  private static final Parameter<Double> RATE =
      Parameter.of("rate", Types.rate(), "").withDefault("5%");
  private static final Parameter<Side> SIDE =
      Parameter.of("side", Types.choice(Side.class), "").optional();
  private static final ValueType<Arguments> GROUP = Types.group(List.of(SPOT, RATE, SIDE));

  @ParameterizedTest
  @CsvSource({"5%, 0.05", "' 1.1 % ', 0.011", ".2, 0.2", "-1e-3, -0.001", "+7., 7"})
  void numbersAreReadAsMeant(String given, double value) {
    assertThat(Types.number().read(given).value()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "'0,5', write a decimal point",
    "30 days, times are in years",
    "2030-01-15, times are in years",
    "NaN, it must be finite",
    "1e999, at most 1000",
    "-1, at least 0"
  })
  void aBadTimeGetsAdvice(String given, String advice) {
    assertThatThrownBy(() -> Types.time().read(given))
        .isInstanceOf(InvalidJobException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void aRateThatLooksLikeAPercentageIsQueriedUnlessItIsWrittenAsOne() {
    assertThat(Types.list(Types.rate(), 3).read(List.of(0.99, "500%", 5)).warnings())
        .containsExactly(new Violation("[2]", "5 means 500%; did you mean 5%?"));
  }

  @Test
  void wholeNumbersKeepAllTheirDigits() {
    ValueType<Long> type = Types.integer(Long.MIN_VALUE, Long.MAX_VALUE);
    assertThat(type.read("9007199254740993").value()).isEqualTo(9007199254740993L);
    assertThat(type.read(1e6).value()).isEqualTo(1_000_000);
    for (Object given : List.of(1.5, "9223372036854775808", true)) {
      assertThatThrownBy(() -> type.read(given))
          .hasMessageStartingWith("must be a 64-bit whole number");
    }
  }

  @Test
  void wordsAreReadInAnyCase() {
    assertThat(Types.list(Types.flag(), 3).read(List.of("Yes", "OFF", true)).value())
        .containsExactly(true, false, true);
    assertThatThrownBy(() -> Types.flag().read(1)).hasMessage("must be true or false, but is 1");
    assertThat(SIDE.check("Above")).isEqualTo(Side.ABOVE);
    assertThatThrownBy(() -> SIDE.check("belw"))
        .hasMessage("side: must be one of below, above, but is \"belw\"; did you mean below?");
  }

  @Test
  void listsAreBoundedAndSoAreTheirComplaints() {
    assertThatThrownBy(() -> Types.list(Types.number(), 1).read(List.of(1, 2)))
        .hasMessage("has 2 entries; the limit is 1");
    assertThatThrownBy(() -> Types.times().read(1))
        .hasMessageEndingWith("a list is written [a, b]");
    assertThatThrownBy(() -> Types.times().read(List.of(1, 1)))
        .hasMessageStartingWith("[1]: times must be sorted");
    assertThatThrownBy(() -> Types.times().read(Collections.nCopies(500, -1)))
        .isInstanceOfSatisfying(
            InvalidJobException.class, e -> assertThat(e.violations()).hasSize(20));
  }

  @Test
  void aGroupFillsInItsDefaults() {
    Reading<Arguments> reading = GROUP.read(Map.of("spot", "1e2"));
    assertThat(reading.value().get(RATE)).isEqualTo(0.05);
    assertThat(reading.value().find(SIDE)).isEmpty();
    assertThat(reading.plain()).isEqualTo(Map.of("spot", 100.0, "rate", 0.05));
  }

  @Test
  void everyMistakeIsReportedAtOnceUnderItsPath() {
    Parameter<List<Arguments>> assets = Parameter.of("assets", Types.list(GROUP, 2), "");
    assertThatThrownBy(() -> assets.check(List.of(Map.of("spot", 0), Map.of("sopt", 1))))
        .hasMessage(
            """
        assets[0].spot: must be a number above 0, but is 0
        assets[1].sopt: unknown key; did you mean spot?
        assets[1].spot: is missing; it must be a number above 0""");
  }
}
