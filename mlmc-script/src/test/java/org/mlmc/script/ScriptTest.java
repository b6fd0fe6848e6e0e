package org.mlmc.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Violation;

class ScriptTest {
  private static final Map<String, Object> TERMS = Map.of("knock-in", 60, "dates", List.of(0.5, 1));

  private static Script script(String text) {
    return Script.of(1, text.replace("\\n", "\n"), TERMS);
  }

  private static GivenPaths declared(Option option) {
    GivenPaths paths = GivenPaths.of(100, 90, 110, 80, 120);
    option.payoff(paths);
    return paths;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 + 3 * 4 ^ 2 | 50",
        "-2 ^ 2 | -4",
        "2 ^ 3 ^ 2 | 512",
        "2 ^ -1 | 0.5",
        "8 - 4 - 2 | 2",
        "8 / 4 / 2 | 1",
        "7% * 1e2 + .5 | 7.5",
        "not 1 > 2 and 0 or 1 | 1",
        "not 1 or 1 | 1",
        "knock_in + dates[1] + size(range(3)) + evenly(4)[0] | 64.25",
        "S(3 * (1 / 12)) + S(0.1 * 3 / 0.3) | 210",
        "S(0) + S(1, 1) | 200",
        "average(dates) | 115",
        "lowest([0, 0.5]) | 100",
        "max(1,\\n 2) +\\n 3 | 5"
      })
  void anExpressionHasTheValueThatItsAuthorMeans(String expression, double value) {
    assertThat(
            GivenPaths.of(100, 90, 110, 80, 120)
                .run(script("pay " + expression + " at 1"))
                .paid(0, 1))
        .isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pay 1 | 1, column 6 | expected at and the time",
        "x = 1\\n  pay (x at 1 | 2, column 10 | expected )",
        "if S(1) = 1 { pay 1 at 1 } | 1, column 9 | == to compare",
        "if 80 < S(1) < 120 { pay 1 at 1 } | 1, column 14 | do not chain",
        "if 1 { pay 1 at 1 | 1, column 6 | never closed",
        "pay 1 at 1 } | 1, column 12 | closes nothing",
        "pay 1 & 2 at 1 | 1, column 7 | write and, or, not",
        "x = 1 | 1, column 1 | never pays",
        "if 0 { pay knock-in at 1 } | 1, column 18 | expected a value",
        "if 0 { pay knockin at 1 } | 1, column 12 | did you mean knock_in?",
        "pay s(1) at 1 | 1, column 5 | did you mean S?",
        "pay abs(1, 2) at 1 | 1, column 5 | takes one argument",
        "for dates in range(2) { pay 1 at 1 } | 1, column 5 | cannot be changed",
        "pay x at 1; x = 1 | 1, column 5 | before it has a value",
        "pay dates[2] at 1 | 1, column 11 | from 0 to 1, but is 2",
        "pay dates at 1 | 1, column 5 | needs a number",
        "pay S(1, 2) at 1 | 1, column 5 | there is no asset 2",
        "pay S(S(0.5) / 200) at 1 | 1, column 7 | a time may not depend on the path",
        "for k in range(S(0)) { pay 1 at 1 } | 1, column 16 | may not depend on the path",
        "pay 1 at 1.5 | 1, column 10 | after the maturity",
        "pay S(-1) at 1 | 1, column 5 | before today",
        "pay lowest([1, 0.5]) at 1 | 1, column 5 | increasing order",
        "pay S(1) at 0.5 | 1, column 1 | depends on the price at 1",
        "if lowest(continuous) < 80 { stop }; pay 1 at 0.5 | 1, column 38 | through an if or a stop",
        "pay 1 / 0 at 1 | 1, column 1 | not a number",
        "for a in range(2000) { for b in range(2000) { pay 1 at 1 } } | 1, column | longer than 1000000 operations"
      })
  void badInputIsRefusedWithItsPlace(String text, String place, String cause) {
    assertThatThrownBy(() -> declared(script(text)))
        .isInstanceOf(InvalidJobException.class)
        .hasMessageContainingAll("line " + place, cause);
  }

  @Test
  void sizeAndNestingHaveLimits() {
    assertThatThrownBy(() -> script("pay " + "(".repeat(5000)))
        .hasMessageContaining("nested more than 100 deep");
    assertThatThrownBy(() -> script("pay 1 at 1;".repeat(10_000)))
        .hasMessageContaining("longer than 100000 characters");
    assertThat(
            GivenPaths.of(100, 1, 1, 1, 2)
                .run(script("pay 0" + " + S(1)".repeat(10_000) + " at 1"))
                .paid(0, 1))
        .isEqualTo(20_000);
  }

  @Test
  void onlyABranchThatIsTakenCanSpoilAPath() {
    Script script = script("if S(1) > 90 { x = log(S(1) - 100) }\nif S(1) > 80 { pay x at 1 }");
    assertThat(GivenPaths.of(100, 1, 1, 1, 70).run(script).paid(0, 1)).isZero();
    for (double last : new double[] {85, 95}) {
      assertThatThrownBy(() -> GivenPaths.of(100, 1, 1, 1, last).run(script))
          .hasMessageContainingAll("option.script: line 2, column 16", "not a number");
    }
  }

  @Test
  void aStopEndsThePathWithItsBlocksPayment() {
    GivenPaths paths =
        GivenPaths.of(100, 90, 110, 80, 120)
            .run(
                script("for t in evenly(4) { if S(t) > 100 { pay 5 at min(t + 0.25, 1); stop } }"));
    assertThat(paths.redemptions).containsOnlyKeys(0.5, 0.75, 1.0);
    assertThat(paths.redemptions.values())
        .containsExactly(new double[] {0}, new double[] {1}, new double[] {0});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "if lowest(continuous) > 85 { pay 1 at 1 } | Survival",
        "if 1 - highest(evenly(4)) / S(0) > -30% { pay 1 at 1 } | Survival",
        "x = 2; if lowest(continuous) < 85 { x = 3 }; pay exp(x) at 1 | Survival",
        "if min(lowest(continuous), lowest(continuous, 1)) < 85 { pay 1 at 1 } | Survival Survival",
        "if lowest(continuous) <= 85 or highest(continuous) >= 120 { pay 1 at 1 } | Corridor",
        "if lowest(continuous) < 85 { stop }; if highest(continuous) < 120 { pay 1 at 1 } else { pay 2 at 1 } | Survival Survival",
        "if lowest(continuous) > 85 { pay lowest(continuous) at 1 } | Extreme",
        "if lowest(continuous) > 85 { pay 1 at 1 }; if lowest(continuous) > 75 { pay 1 at 1 } | Extreme",
        "if lowest(continuous) > S(1) - 10 { pay 1 at 1 } | Prices Extreme",
        "if lowest(continuous) > 85 { pay log(S(1) - 85) at 1 } | Prices Extreme",
        "pay 100 * max(S(1) / 90 - 1, 0) + 5 at 1 | Excess",
        "pay max(S(1) - 90, 0) ^ 2 at 1 | Prices"
      })
  void aChanceOrAMeanStandsInOnlyWhereThePayoffIsLinearInIt(String text, String features) {
    assertThat(declared(script(text)).features.keySet())
        .extracting(feature -> feature.getClass().getSimpleName())
        .containsExactly(features.split(" "));
  }

  @Test
  void theWorstOfTwoIsTwoConditionsAndACountIsNone() {
    assertThat(declared(script("if min(S(1), S(1, 1)) >= 70 { pay 1 at 1 }")).conditions)
        .isEqualTo(2);
    assertThat(
            declared(script("n = 0; for t in evenly(4) { n = n + (S(t) > 100) }; pay n ^ 3 at 1"))
                .conditions)
        .isZero();
  }

  @Test
  void aTermThatIsNotUsedIsDoubted() {
    assertThat(script("pay knock_in at 1").doubts())
        .containsExactly(new Violation("terms.dates", "is not used by the script"));
    assertThatThrownBy(() -> Script.of(1, "pay 1 at 1", Map.of("at", 1)))
        .hasMessageContaining("terms.at: cannot name a term");
  }

  @Test
  void aDateOrAGroupedNumberIsNotTakenForArithmetic() {
    assertThatThrownBy(() -> script("pay max(S(1) - 1,000, 0) at 1"))
        .hasMessageContaining("thousands separator");
    assertThatThrownBy(() -> script("pay 2027-06-18 at 1"))
        .hasMessageContaining("two subtractions");
    assertThat(Doubtful.of(Script.of(1, "pay max(S(1) - 1,250, 0) at 1", Map.of())))
        .singleElement()
        .asString()
        .contains("two numbers");
  }
}
