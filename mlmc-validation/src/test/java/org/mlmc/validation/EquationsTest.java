package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.numerics.Normal;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.core.Solution;
import org.mlmc.market.calibration.Calibration;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;
import org.mlmc.models.composite.Parts;
import org.mlmc.models.distribution.Variates;

/**
 * Models in the job file, with the rest of the product, beside the built-in model of the same
 * equations.
 */
class EquationsTest {
  private static void assertNear(Value found, double expected, double error) {
    assertThat(found.mean()).isCloseTo(expected, within(4 * Math.hypot(found.rmse(), error)));
  }

  private static void assertTwins(Job stated, Job builtIn) {
    Result found = Jobs.converged(stated);
    Result expected = Jobs.converged(builtIn.withSeed(2));
    assertThat(found.price())
        .isCloseTo(expected.price(), within(4 * Math.hypot(found.rmse(), expected.rmse()) + 1e-12));
    expected
        .greeks()
        .forEach(
            (greek, values) ->
                IntStream.range(0, values.size())
                    .forEach(
                        k ->
                            assertNear(
                                found.greeks().get(greek).get(k),
                                values.get(k).mean(),
                                values.get(k).rmse())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "digital, payout = 20",
        "asian",
        "lookback, monitoring = 12",
        "barrier, knock = up-out, barrier = 130, monitoring = 50, rebate = 1",
        "double-barrier, knock = out, lower = 80, upper = 140",
        "bermudan, right = put, exercise = 4"
      })
  void aLognormalPriceHasTheGreeksOfGbm(String option) {
    String rest =
        Jobs.CALL
            + "option { type = "
            + option
            + " }, greeks = [delta, vega, rho, theta], tolerance = 0.05";
    assertTwins(Jobs.of(Jobs.LOGNORMAL + rest), Jobs.of(Jobs.GBM + rest));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.25|european|giles-szpruch",
        "0.25|asian, monitoring = 4|euler",
        "0.25|bermudan, right = put, exercise = 3|giles-szpruch",
        "1.2|european|auto",
        "1.2|asian, monitoring = 4|auto"
      })
  void aSquareRootVarianceIsHestons(double sigma, String option, String scheme) {
    String rest =
        Jobs.CALL + "option { type = " + option + " }, greeks = [delta], tolerance = 0.04";
    assertTwins(
        Jobs.of(Jobs.SQUARE_ROOT + rest).with("process.terms.sigma", sigma).with("scheme", scheme),
        Jobs.of(Jobs.HESTON + rest).with("process.sigma", sigma));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dS = S * sqrt(v) * dWs; dv = (0.1 - 2 * v) * dt + v ^ 0.5 * (0.3 * dWa - 0.4 * dWs)|exact-variance",
        "dS = S * sqrt(v) * dW1; dv = (0.1 - 2 * sqrt(v)) * dt + 0.1 * sqrt(v) * dW2|giles-szpruch",
        "dS = S * sqrt(v) * dW1; dv = (0.1 - 2 * v) * dt + 0.5 * v * dW2|giles-szpruch",
        "dS = S * sqrt(v) * dW1; dv = (0.1 * t - 2 * v) * dt + 0.1 * sqrt(v) * dW2|giles-szpruch",
        "dS = v * S * dt + S * sqrt(v) * dW1; dv = (0.1 - 2 * v) * dt + 0.1 * sqrt(v) * dW2|giles-szpruch"
      })
  void onlyHestonsEquationsTakeHisSchemes(String equations, String scheme) {
    assertThat(
            Jobs.PRICER
                .registry()
                .resolve(
                    Jobs.of(
                        Jobs.sde("S = 100, v = 0.04", "", equations)
                            + "process.non-negative = [v], "
                            + Jobs.CALL))
                .tree())
        .containsEntry("scheme", Map.of("type", scheme));
  }

  /**
   * A long Milstein step cannot halve the price twice over, so the first levels never see this put.
   */
  @ParameterizedTest
  @CsvSource({"auto, 1e6", "auto, 6e4", "mc, 1e6", "mc, 6e4"})
  void aLegBeyondTheReachOfALongStepHasAnError(String estimator, double budget) {
    String put = "{ type = european, right = put, strike = 15.4, maturity = 1.36 }";
    double exact =
        Jobs.closedForm(
            Jobs.of(
                "process { type = gbm, spot = 100, rate = 0.05, volatility = 0.36 }, option = "
                    + put));
    Result result =
        Jobs.PRICER.price(
            Jobs.of(
                    Jobs.sde("S = 100", "", "dS = rate * S * dt + 0.36 * abs(S) * dW")
                        + "option { type = portfolio, legs = [{ quantity = 100, option { type = digital, right = put, strike = 101, maturity = 0.09 } }, { option = "
                        + put
                        + " }] }, tolerance = 0.05")
                .with("estimator", estimator)
                .with("max-cost", budget));
    if (budget > 1e5 || result.status() != Status.UNRELIABLE) {
      assertNear(result.legs().get("2"), exact, 0);
    }
  }

  @Test
  void aPriceIsAbsorbedAtZero() {
    String put = Jobs.CALL + "option { right = put, maturity = 4 }, tolerance = 0.15";
    Jobs.assertPrice(
        Jobs.of(
            Jobs.sde("S = 100", "", "dS = rate * S * dt + 6 * sqrt(S) * dW")
                + "process.non-negative = [S], "
                + put),
        Jobs.closedForm(
            Jobs.of(
                "process { type = cev, spot = 100, rate = 0.05, sigma = 6, beta = 0.5 }, " + put)));
  }

  /**
   * The log price is Ornstein and Uhlenbeck's, and has long forgotten the spot. Euler's steps of a
   * quarter would overflow.
   */
  @Test
  void aStiffDriftTakesStableSteps() {
    double variance = 0.64 / 80;
    Jobs.assertPrice(
        Jobs.of(
            Jobs.sde("S = 80", "", "dS = 40 * log(100 / S) * S * dt + 0.8 * S * dW")
                + Jobs.CALL
                + "option.maturity = 3, tolerance = 0.03"),
        Math.exp(-0.15) * Black.option(1, 100 * Math.exp(-variance / 2), 100, variance));
  }

  /** Under Ho and Lee's rate, the forward has the variance of s W1 + eta (T - t) Z. */
  private static double hybridCall(double volatility, double rho) {
    double bond = Math.exp(-0.25 + 0.0004 * 125 / 6);
    return bond
        * Black.option(
            1,
            100 / bond,
            100,
            volatility * volatility * 5 + rho * volatility * 0.02 * 25 + 0.0004 * 125 / 3);
  }

  @Test
  void aShortRateDiscounts() {
    Result result =
        Jobs.converged(
            Jobs.of(
                Jobs.HYBRID
                    + Jobs.CALL
                    + "option.maturity = 5, tolerance = 0.02, sensitivities = [terms.rho], greeks = [vega]"));
    assertThat(result.price()).isCloseTo(hybridCall(0.2, 0.4), within(4 * result.rmse()));
    assertThat(result.sensitivities().get("process.terms.rho").isAdjoint()).isTrue();
    assertNear(
        result.sensitivities().get("process.terms.rho").value(),
        (hybridCall(0.2, 0.401) - hybridCall(0.2, 0.399)) / 0.002,
        0);
    assertNear(
        result.greek(Greek.VEGA), (hybridCall(0.2001, 0.4) - hybridCall(0.1999, 0.4)) / 0.0002, 0);
  }

  /**
   * The rate is tied to the other asset through its own price, so their correlation is 0.4 times
   * -0.5.
   */
  @ParameterizedTest
  @ValueSource(strings = {"per-asset", "euler"})
  void anotherAssetGrowsAtThatRate(String scheme) {
    Map<?, ?> hybrid =
        (Map<?, ?>) Jobs.of(Jobs.HYBRID).without("process.rate").tree().get("process");
    Jobs.assertPrice(
        Jobs.of(
                "process { type = multi-asset, rate = 0.05, correlation = [[1, -0.5], [-0.5, 1]] }, "
                    + Jobs.CALL
                    + "option { type = basket, weights = [1, 0], maturity = 5 }, tolerance = 0.05, scheme = "
                    + scheme)
            .with(
                "process.assets",
                List.of(Map.of("type", "gbm", "spot", 100, "volatility", 0.3), hybrid)),
        hybridCall(0.3, -0.2));
  }

  /** With jumps of a fixed size, the price is a Poisson mixture of calls on a moved spot. */
  @Test
  void jumpsComposeWithIt() {
    Job job = Jobs.of(Jobs.HYBRID + Jobs.CALL + "option.maturity = 5, tolerance = 0.05");
    double bond = Math.exp(-0.25 + 0.0004 * 125 / 6);
    double expected =
        Variates.poissonMean(
            2.5,
            k ->
                bond
                    * Black.option(
                        1,
                        100 / bond * Math.exp(-0.2 * k - 2.5 * Math.expm1(-0.2)),
                        100,
                        0.24 + 0.0004 * 125 / 3));
    Jobs.assertPrice(
        job.with(
            "process",
            Parts.withJumps(Jobs.PRICER.registry().resolve(job).process(), 0.5, -0.2, 0)),
        expected);
  }

  /**
   * The second member's price has a correlation of its own, which turns its factors and so cannot
   * go by the adjoint.
   */
  @Test
  void aMembersOwnCorrelationLeavesThePricesAsTheyAre() {
    Result result =
        Jobs.converged(
            Jobs.of(
                "process { type = multi-asset, rate = 0.05, correlation = [[1, 0.6], [0.6, 1]], assets = [{ type = gbm, spot = 100, volatility = 0.2 }, { type = sde, state.S = 100, terms { rho = 0.3, volatility = 0.3 }, equations = \"dS = rate * S * dt + volatility * S * (rho * dW1 + sqrt(1 - rho ^ 2) * dW2)\" }] }, "
                    + Jobs.CALL
                    + "option { type = basket, weights = [1, -1], strike = 0 }, tolerance = 0.02, greeks = [vega], sensitivities = [assets.1.terms.rho]"));
    double deviation = Math.sqrt(0.04 + 0.09 - 0.072);
    assertNear(
        result.greeks().get(Greek.VEGA).get(1),
        100 * Normal.density(deviation / 2) * (0.3 - 0.12) / deviation,
        0);
    assertNear(result.sensitivities().get("process.assets.1.terms.rho").value(), 0, 1e-9);
  }

  @Test
  void itIsFittedAndSolvedFor() {
    Job job =
        Jobs.of(
            Jobs.sde(
                    "S = 100",
                    "q = 0.01, volatility = 0.3",
                    "dS = (rate - q) * S * dt + volatility * S * dW")
                + Jobs.CALL);
    Calibration fit =
        Calibrator.of(Jobs.PRICER, job)
            .fit(
                Stream.of(90.0, 100.0, 115.0).map(strike -> new Quote(1, strike, 0.22, 1)).toList(),
                Set.of());
    assertThat(fit.isConverged()).isTrue();
    assertThat(fit.parameters())
        .singleElement()
        .satisfies(own -> assertThat(own.value()).isCloseTo(0.22, within(4 * own.standardError())));
    Solution solution =
        Jobs.converged(
                job.solving(
                    "process.terms.volatility",
                    Jobs.closedForm(Jobs.call("process.dividend-yield = 0.01"))))
            .solution()
            .orElseThrow();
    assertThat(solution.value()).isCloseTo(0.2, within(4 * solution.rmse()));
  }

  @Test
  void theEchoedJobGivesTheSameDigitsOnAnyThreads() {
    Result first =
        Jobs.converged(
            Jobs.of(
                Jobs.SQUARE_ROOT
                    + Jobs.CALL
                    + "greeks = [delta, rho], tolerance = 0.05, threads = 1"));
    Result again = Jobs.converged(Job.of(first.job().tree()).withThreads(3));
    assertThat(List.of(again.price(), again.greeks(), again.method()))
        .isEqualTo(List.of(first.price(), first.greeks(), first.method()));
  }
}
