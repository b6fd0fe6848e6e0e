package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Option;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.models.lognormal.Gbm;
import org.mlmc.validation.reference.Figure;

/**
 * Error bars where features meet. The true values are closed forms that share no code with the
 * product.
 */
class CombinationsTest {
  private static final ClosedModel MODEL = new ClosedModel(100, 0.03, 0, 0.25, 0, 0, 0, 0);
  private static final int SEEDS = 4;

  private static String script(String text) {
    return "option { type = script, maturity = 1, script = \"" + text + "\" }, ";
  }

  private static String leg(
      double quantity, String type, String right, double strike, double maturity) {
    return "{ quantity = %s, option { type = %s, right = %s, strike = %s, maturity = %s } }"
        .formatted(quantity, type, right, strike, maturity);
  }

  private static String portfolio(String... legs) {
    return "option { type = portfolio, legs = " + List.of(legs) + " }, ";
  }

  /**
   * Holds the price and every derivative of a job against what a mean payment at 1 gives, on
   * several seeds.
   */
  private static List<Result> assertTrue(
      ClosedModel model,
      String job,
      double soonest,
      double room,
      ToDoubleFunction<ClosedModel> price) {
    Map<String, Figure> truth =
        new Part("", "", 1, m -> price.applyAsDouble(m) / m.discount(1))
            .truth(model, "", soonest, room)
            .orElseThrow();
    List<Result> results =
        IntStream.range(0, SEEDS)
            .parallel()
            .mapToObj(seed -> Jobs.converged(Jobs.of(model.hocon() + job).withSeed(seed)))
            .toList();
    for (Result result : results) {
      assertClose(
          new Value(result.price(), result.standardError(), result.bias()), truth.get("price"));
      result
          .greeks()
          .forEach((greek, values) -> assertClose(values.get(0), truth.get(greek.toString())));
    }
    return results;
  }

  private static void assertClose(Value value, Figure truth) {
    assertThat(value.mean())
        .isCloseTo(truth.value(), within(4 * value.rmse() + truth.uncertainty()));
  }

  @Test
  void aShiftServesAFarCallAndAShortPutAlike() {
    assertTrue(
            MODEL,
            portfolio(leg(1, "european", "call", 140, 1), leg(100, "european", "put", 88, 0.02))
                + "tolerance = 0.0005",
            0.02,
            1,
            m -> m.discount(1) * m.call(1, 140, 1) + 100 * m.discount(0.02) * m.call(-1, 88, 0.02))
        .forEach(
            result ->
                assertThat((List<?>) result.method().get("shift-shares")).hasSizeGreaterThan(1));
  }

  @Test
  void aLegAndARedemptionAreSeenOnTheFarSideOfAShift() {
    Result legs =
        Jobs.converged(
            Jobs.of(
                MODEL.hocon()
                    + portfolio(
                        leg(1e5, "european", "call", 200, 1), leg(1, "european", "put", 70, 1))
                    + "tolerance = 5"));
    Result flows =
        Jobs.converged(
            Jobs.of(
                MODEL.hocon()
                    + script("if S(0.25) < 80 { stop }; pay max(S(1) - 180, 0) at 1")
                    + "tolerance = 0.00015"));
    Value redemption = flows.cashFlows().get(0).redemption().orElseThrow();

    assertThat((List<?>) legs.method().get("shift")).isNotEmpty();
    assertClose(legs.legs().get("2"), new Figure(MODEL.discount(1) * MODEL.call(-1, 70, 1), 0));
    assertThat(legs.legs().get("2").mean()).isPositive();
    assertClose(redemption, new Figure(MODEL.above(-1, 80, 0.25), 0));
    assertThat(redemption.rmse()).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"100 * (n == 12)", "100 * max(n - 11, 0)", "100 * all"})
  void aRareBranchBesideASmoothPayoffIsFound(String bonus) {
    assertTrue(
        MODEL,
        script(
                "n = 0; all = 1; p = S(0); for t in evenly(12) { quiet = abs(S(t) / p - 1) < 5%; n = n + quiet; all = all * quiet; p = S(t) }; pay max(S(1) - 100, 0) + "
                    + bonus
                    + " at 1")
            + "tolerance = 0.005",
        1,
        1,
        m ->
            m.discount(1)
                * (m.call(1, 100, 1)
                    + 100 * Math.pow(m.above(1, 95, 1 / 12.0) - m.above(1, 105, 1 / 12.0), 12)));
  }

  static Stream<String> butterflies() {
    return Stream.of(
        portfolio(
            leg(1000, "european", "call", 129.95, 1),
            leg(-2000, "european", "call", 130, 1),
            leg(1000, "european", "call", 130.05, 1)),
        script(
            "pay 1000 * (max(S(1) - 129.95, 0) - 2 * max(S(1) - 130, 0) + max(S(1) - 130.05, 0)) at 1"));
  }

  private static double butterfly(ClosedModel m) {
    return 1000
        * m.discount(1)
        * (m.call(1, 129.95, 1) - 2 * m.call(1, 130, 1) + m.call(1, 130.05, 1));
  }

  @ParameterizedTest
  @MethodSource("butterflies")
  void aTightButterflyIsNotLostBetweenItsLegs(String option) {
    assertTrue(MODEL, option + "tolerance = 0.001", 1, 1, CombinationsTest::butterfly);
  }

  @Test
  void aPluginsRoundingIsNotTakenForItsVariance() {
    Option option =
        Option.paying(
            1,
            Features.price(0, 1),
            s ->
                1000 * Math.max(s - 129.95, 0)
                    - 2000 * Math.max(s - 130, 0)
                    + 1000 * Math.max(s - 130.05, 0));
    for (int seed = 0; seed < SEEDS; seed++) {
      Jobs.assertPrice(
          Job.of(Gbm.of(100, 0.03, 0.25), option).withTolerance(0.001).withSeed(seed),
          butterfly(MODEL));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "S(0.5) >= 100",
        "S(0.5) == 100",
        "not S(0.5) > 100",
        "average(continuous) >= 100",
        "average(evenly(7)) <= 100",
        "not highest(continuous) > 100",
        "highest(continuous) == lowest(continuous)"
      })
  void withoutVolatilityATieStaysATie(String test) {
    Jobs.assertPrice(
        Jobs.of(
            "process { type = gbm, spot = 100, rate = 0, volatility = 0 }, "
                + script("if " + test + " { pay 100 at 1 }")),
        100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"S(1) > 0", "S(1) < 1e9", "highest(continuous) >= S(1)"})
  void aTestThatAlwaysHoldsConvergesSoon(String test) {
    Result result =
        Jobs.converged(
            Jobs.of(
                MODEL.hocon() + script("if " + test + " { pay 100 at 1 }") + "tolerance = 0.01"));
    assertThat(result.price()).isCloseTo(100 * MODEL.discount(1), within(1e-9));
    assertThat(result.cost()).isLessThan(500_000);
  }

  @Test
  void equalAssetsHaveEqualExtremes() {
    String twins =
        "process { type = multi-gbm, rate = 0.03, assets = [{ spot = 100, volatility = 0.25 }, { spot = 100, volatility = 0.25 }], correlation = [[1, 1], [1, 1]] }, ";
    Jobs.assertPrice(
        Jobs.of(
            twins
                + script("if lowest(continuous, 0) > lowest(continuous, 1) + 0.01 { pay 100 at 1 }")
                + "tolerance = 0.5"),
        0);
    Jobs.assertPrice(
        Jobs.of(
            twins
                + script("pay min(lowest(continuous, 0), lowest(continuous, 1)) at 1")
                + "tolerance = 0.05"),
        MODEL.discount(1) * MODEL.extreme(-1, 1));
    Jobs.assertPrice(
        Jobs.of(
            twins
                + script(
                    "if lowest(continuous, 0) > 80 and lowest(continuous, 1) > 80 { pay 100 at 1 }")
                + "tolerance = 0.7"),
        100 * MODEL.discount(1) * (1 - MODEL.touch(-1, 80, 1)));
  }

  @ParameterizedTest
  @CsvSource({"109.9, 0", "109, 0", "111, 0", "109, 0.5"})
  void aLadderHasTrueGreeksBesideARung(double spot, double share) {
    assertTrue(
        MODEL.moved(0, spot - 100),
        script(
                "h = highest(continuous); pay 10 * (h >= 110) + 10 * (h >= 110 and h >= 120) + "
                    + share
                    + " * h at 1")
            + "greeks = [delta, gamma, vega, rho], tolerance = "
            + (share > 0 ? 0.5 : 0.02),
        1,
        Math.abs(spot - 110),
        m ->
            m.discount(1)
                * (10 * m.touch(1, 110, 1) + 10 * m.touch(1, 120, 1) + share * m.extreme(1, 1)));
  }

  @Test
  void thetaOnTheEveOfADateSeesThatDate() {
    double day = 1 / 365.0;
    assertTrue(
        MODEL.moved(0, -1),
        script("pay 20 * (S(" + day + ") >= 100) + (lowest(evenly(60)) > 1e-3) * S(1) at 1")
            + "greeks = [theta], tolerance = 3",
        day,
        1,
        m -> m.discount(1) * (20 * m.above(1, 100, day) + m.call(1, 1e-300, 1)));
  }

  @Test
  void aShortLegSizesTheBumps() {
    assertTrue(
        MODEL,
        portfolio(leg(10, "digital", "call", 102, 0.02), leg(1, "european", "call", 100, 3))
            + "greeks = [delta, gamma], tolerance = 0.2",
        0.02,
        1,
        m -> 10 * m.discount(0.02) * m.above(1, 102, 0.02) + m.discount(3) * m.call(1, 100, 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"S(0) / 100 >= 100%", "log(S(0) / 100) >= 0", "abs(S(0) - 101) <= 1"})
  void aTestOfTodaysSpotIsAKinkHoweverItIsWritten(String test) {
    assertTrue(
        MODEL.moved(0, -0.2),
        script("if " + test + " { pay 1 at 0 }; pay min(S(1), 100) at 1")
            + "greeks = [delta, gamma], tolerance = 0.02",
        1,
        0.2,
        m -> m.discount(1) * (100 - m.call(-1, 100, 1)));
  }

  /** The value is by Sobol points, given the path of the volatility; it is right to 0.002. */
  @Test
  void aTailWithoutAVarianceIsTakenAwayByAControl() {
    Result result =
        Jobs.converged(
            Jobs.of(
                "process { type = sabr, spot = 100, rate = 0.03, dividend-yield = 0.03, alpha = 0.1, beta = 1, nu = 1.5, rho = -0.1 }, "
                    + "option { type = european, right = call, strike = 110, maturity = 1 }, tolerance = 0.04"));
    assertThat(result.price()).isCloseTo(1.7937, within(4 * result.rmse() + 0.002));
  }

  @Test
  void aFirstDateThatTheCoarsestGridLacksGetsNoDriftOfItsOwn() {
    Result result =
        Jobs.converged(
            Jobs.call(
                    "option { type = barrier, knock = down-out, barrier = 101, strike = 90, maturity = 0.25, monitoring = 63 }")
                .withTolerance(0.001));
    assertThat(result.cost()).isLessThan(2_000_000);
  }

  @ParameterizedTest
  @EnumSource
  void theStudysFirstJobsHold(CompositeJob.Family family) {
    List<Claim> claims =
        IntStream.range(0, Math.max(8, family.count / 60))
            .parallel()
            .mapToObj(k -> CompositeJobsStudy.outcome(new CompositeJob(family, k)))
            .flatMap(Optional::stream)
            .flatMap(outcome -> outcome.claims().stream())
            .toList();
    assertThat(Claim.worst(claims).error()).as("%s", Claim.worst(claims)).isLessThan(5);
  }
}
