package org.mlmc.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.capability.Staked;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;

/** What a script says of its own kinks, and of branches that its paths have not taken. */
class BranchesTest {
  private static final int PATHS = 256;

  /**
   * The stake of the payment at 1, on the path where that is largest, among paths of a volatility
   * of 20%.
   */
  private static double stake(Staked.Kind kind, String text) {
    SplittableRandom random = new SplittableRandom(1);
    double[][][] prices = new double[2][GivenPaths.QUARTERS + 1][PATHS];
    for (double[][] asset : prices) {
      Arrays.fill(asset[0], 100);
      for (int quarter = 1; quarter < asset.length; quarter++) {
        double[] before = asset[quarter - 1];
        Arrays.setAll(asset[quarter], i -> before[i] * Math.exp(0.1 * random.nextGaussian()));
      }
    }
    Option script = Script.of(1, text, Map.of());
    GivenPaths paths = new GivenPaths(prices, k -> Condition.SHARP).run(script);
    Staked payoff = (Staked) script.payoff(paths);
    Arrays.fill(paths.payments.get(1.0), 0);
    payoff.stake(kind, PATHS);
    return Arrays.stream(paths.payments.get(1.0)).max().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pay 7 * (S(1) > 100) + max(S(0.5) - 100, 0) at 1 | 0",
        "pay 7 * (S(1) > 1e9) at 1 | 0",
        "pay 7 * (S(1) > 200) at 1 | 7",
        "if S(1) > 110 and S(1) < 110.01 { pay 7 at 1 } | 7",
        "x = 0; if S(1) < 110 { x = 0 } else if S(1) < 110.01 { x = 7 } else { x = 1 }; pay x at 1 | 6",
        "pay 7 * (S(1) > 110) - 7 * (S(1) > 110.01) at 1 | 7",
        "n = 0; for t in evenly(4) { n = n + (abs(S(t) - 100) < 2) + (abs(S(t, 1) - 100) < 2) }; pay 7 * (n == 8) at 1 | 7"
      })
  void aRareBranchHasItsPaymentAtStake(String text, double expected) {
    assertThat(stake(Staked.Kind.JUMP, text)).isEqualTo(expected);
  }

  @Test
  void closeKinksHaveTheirPeakAtStake() {
    assertThat(
            stake(
                Staked.Kind.WINDOW,
                "pay 100 * (max(S(1) - 109.9, 0) - 2 * max(S(1) - 110, 0) + max(S(1) - 110.1, 0)) at 1"))
        .isBetween(10.0, 50.0);
    assertThat(stake(Staked.Kind.WINDOW, "pay max(S(1) - 90, 0) - max(S(1) - 110, 0) at 1"))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pay S(0) / 50 >= 2.1 at 1 | 105",
        "pay max(S(0) * S(0), 9025) at 1 | 95",
        "pay S(0) > 1.3 * S(0, 1) at 1 | 104",
        "pay highest(continuous) > 1.3 * S(0, 1) at 1 | 104",
        "pay max(highest(continuous) - 102, 0) at 1 | 102"
      })
  void aKinkIsFoundHoweverItIsWritten(String text, double kink) {
    assertThat(Script.of(1, text, Map.of()).kinks(0, asset -> asset == 0 ? 100 : 80))
        .singleElement()
        .satisfies(found -> assertThat(found).isCloseTo(kink, within(1e-9)));
  }

  @Test
  void aLevelThatMovesWithTheSpotIsNoKink() {
    assertThat(
            Script.of(1, "pay lowest(continuous) > 0.9 * S(0) at 1", Map.of())
                .kinks(0, asset -> 100))
        .isEmpty();
  }
}
