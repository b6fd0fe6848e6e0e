package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.core.CashFlow;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.Result;
import org.mlmc.script.Script;

/** Scripts and the contracts on two barriers, with the rest of the product. */
class ScriptsTest {
  private static final String DATED = "valuation-date = 2026-12-18, " + Jobs.GBM;
  private static final String NOTE =
      "for t in dates { if S(t) >= 110 { pay 100 at t; stop } else { pay 2 at t } }";

  private static String script(String text) {
    return "option { type = script, maturity = 1, script = \"" + text + "\" }, ";
  }

  private static void assertSame(Result one, Result other) {
    assertThat(one.price())
        .isCloseTo(other.price(), within(4 * Math.hypot(one.rmse(), other.rmse()) + 1e-12));
    one.greeks()
        .forEach(
            (greek, values) ->
                assertThat(values.get(0).mean())
                    .as("%s", greek)
                    .isCloseTo(
                        other.greek(greek).mean(),
                        within(4 * Math.hypot(values.get(0).rmse(), other.greek(greek).rmse()))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pay max(S(1) - 100, 0) at 1 | type = european, right = call, strike = 100",
        "if S(1) < 95 { pay S(1) at 1 } | type = digital, right = put, strike = 95, payout = asset",
        "pay max(100 - average(evenly(12)), 0) at 1 | type = asian, right = put, strike = 100, monitoring = 12",
        "pay S(1) - lowest(continuous) at 1 | type = lookback, right = call, strike = floating",
        "if lowest(evenly(12)) <= 90 { pay max(100 - S(1), 0) at 1 } | type = barrier, right = put, strike = 100, knock = down-in, barrier = 90, monitoring = 12",
        "if lowest(continuous) > 75 and highest(continuous) < 140 { pay 10 at 1 } | type = touch, on = no-touch, lower = 75, upper = 140, payout = 10",
        "for t in evenly(6) { if S(t) <= 80 or S(t) >= 130 { pay 1 at t; stop } }; pay max(S(1) - 100, 0) at 1"
            + " | type = double-barrier, right = call, strike = 100, knock = out, lower = 80, upper = 130, monitoring = 6, rebate = 1"
      })
  void aScriptHasTheValueAndTheGreeksOfTheBuiltInContract(String text, String keys) {
    for (String market :
        List.of(
            Jobs.GBM + "greeks = [delta, vega, rho], tolerance = 0.03, ",
            Jobs.HESTON + "tolerance = 0.03, ",
            Jobs.GBM
                + "process { type = merton, jump-intensity = 1, jump-mean = -0.1, jump-volatility = 0.1 }, tolerance = 0.03, ")) {
      assertSame(
          Jobs.converged(Jobs.of(market + script(text))),
          Jobs.converged(Jobs.of(market + "seed = 2, option { maturity = 1, " + keys + " }")));
    }
  }

  /** A smoothed step would give each half of the paths at the level, however narrow it were. */
  @Test
  void aLevelThatManyPathsSitOnIsNotSmoothed() {
    String market = Jobs.GBM + "greeks = [delta], tolerance = 0.05, ";
    assertSame(
        Jobs.converged(
            Jobs.of(market + script("if max(S(1) - 100, S(0.5) - S(0.5)) > 0 { pay 10 at 1 }"))),
        Jobs.converged(
            Jobs.of(
                market
                    + "option { type = digital, right = call, strike = 100, maturity = 1, payout = 10 }")));
  }

  /** Two levels within one width leave an error of first order in it. */
  @Test
  void aNarrowRangeGetsItsTrueDelta() {
    Value delta =
        Jobs.converged(
                Jobs.of(
                    Jobs.GBM
                        + "greeks = [delta], tolerance = 0.02, "
                        + script("if S(1) > 88 and S(1) < 90 { pay 100 at 1 }")))
            .greek(Greek.DELTA);
    DoubleUnaryOperator digital =
        level -> Math.exp(-0.05) * Normal.density((Math.log(100 / level) + 0.03) / 0.2) / 0.2;
    assertThat(delta.mean())
        .isCloseTo(digital.applyAsDouble(88) - digital.applyAsDouble(90), within(3 * delta.rmse()));
  }

  @Test
  void cashFlowsAreTheChancesOfEachDateAndAddUpToThePrice() {
    Result result =
        Jobs.converged(
            Jobs.of(
                Jobs.GBM
                    + script(NOTE)
                    + "option.terms.dates = [0.5, 1], scheme = milstein, control-variates = false, tolerance = 0.05"));
    double called = Normal.cdf((Math.log(100 / 110.0) + 0.015) / (0.2 * Math.sqrt(0.5)));
    CashFlow first = result.cashFlows().get(0);
    assertThat(result.cashFlows()).extracting(CashFlow::time).containsExactly(0.5, 1.0);
    assertThat(first.redemption().orElseThrow().mean())
        .isCloseTo(called, within(4 * first.redemption().orElseThrow().rmse()));
    assertThat(first.amount().mean()).isCloseTo(2 + 98 * called, within(4 * first.amount().rmse()));
    assertThat(first.amount().rmse())
        .as("small enough for the test above to tell")
        .isLessThan(0.1 * first.amount().mean());
    assertThat(
            result.cashFlows().stream()
                .mapToDouble(flow -> flow.amount().mean() * Math.exp(-0.05 * flow.time()))
                .sum())
        .isCloseTo(result.price(), within(1e-9));
  }

  @Test
  void aSeasonedScriptTakesItsPastFromHistoryAndItsEchoNeedsNone() {
    String note =
        DATED
            + script(NOTE)
            + "option { maturity = 2027-12-18, terms.dates = [2026-06-18, 2026-12-18, 2027-12-18] }, ";
    Result result = Jobs.converged(Jobs.of(note + "history { 2026-06-18 = 105 }"));
    double called = Normal.cdf((Math.log(100 / 110.0) + 0.03) / 0.2);
    assertThat(result.price())
        .as("today's coupon counts, and June's does not")
        .isCloseTo(2 + Math.exp(-0.05) * (2 + 98 * called), within(4 * result.rmse()));
    assertThat(Jobs.PRICER.price(Job.of(result.job().tree())).price()).isEqualTo(result.price());

    assertThat(
            Jobs.converged(Jobs.of(note + "history { 2026-06-18 = 105, 2026-12-18 = 111 }"))
                .price())
        .isEqualTo(100);
    assertThat(
            Jobs.converged(Jobs.of(note + "history { 2026-06-18 = 105 }, process.spot = 111"))
                .price())
        .as("today's spot calls it")
        .isEqualTo(100);
    Result ended = Jobs.converged(Jobs.of(note + "history { 2026-06-18 = 115 }"));
    assertThat(ended.price()).isZero();
    assertThat(ended.warnings()).containsExactly("option.script: has no payment left to make");
    assertThatThrownBy(() -> Jobs.PRICER.price(Jobs.of(note)))
        .hasMessageContainingAll("column 21", "history has no price for 2026-06-18");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type = touch, upper = 110, payout = 7 | 7",
        "type = touch, upper = 110, payout = 7, paid = hit | 0",
        "type = touch, lower = 50, upper = 110, on = no-touch | 0",
        "type = double-barrier, right = call, strike = 100, lower = 50, upper = 110, knock = out | 0",
        "type = double-barrier, right = call, strike = 100, lower = 50, upper = 110, knock = in | 10.986396449700798"
      })
  void aBarrierThatWasTouchedLeavesWhatItShould(String keys, double forward) {
    Jobs.assertPrice(
        Jobs.of(
            DATED
                + "history { 2026-06-18 = 112 }, option { maturity = 2027-12-18, monitoring = [2026-06-18, 2027-06-18], "
                + keys
                + " }"),
        forward * Math.exp(-0.05));
  }

  @Test
  void aPluginKeepsItsNameFromANewerBuiltInContract() {
    OptionFactory plugin =
        new OptionFactory("double-barrier", "Pays 3.") {
          @Override
          public Option create(Arguments arguments) {
            return Script.of(1, "pay 3 at 0", Map.of());
          }
        };
    try (Pricer pricer = Pricer.builder().registry(Registry.load().with(plugin)).build()) {
      Result result = pricer.price(Jobs.of(DATED + "option = double-barrier"));
      assertThat(result.price()).isEqualTo(3);
      assertThat(result.warnings())
          .singleElement()
          .asString()
          .contains("option.type: double-barrier is the plugin's", "hides the built-in");
      assertThatThrownBy(() -> pricer.registry().with(plugin))
          .hasMessageContaining("defined twice");
    }
  }
}
