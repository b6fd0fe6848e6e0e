package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.testkit.Convergence;
import org.mlmc.validation.reference.References;

/** Trades on which a part of the randomness is integrated out, against independent values. */
class ConditioningTest {
  private static final String MARKET =
      "process { rate = 0.04, volatility = 0.25 }, option.type = barrier, ";
  private static final String JUMPS =
      "process { type = merton, jump-intensity = 1.5, jump-mean = -0.08, jump-volatility = 0.15 }, ";
  private static final String HESTON =
      "process { type = heston, volatility = null, rate = 0.03, v0 = 0.04, kappa = 1.5, theta = 0.05, sigma = 0.9, rho = -0.7 }, ";

  private static Result assertTrue(String text, String given) {
    Job job = Jobs.call(text);
    Result result = Jobs.converged(job);
    assertThat(result.method()).containsEntry("given", given);
    assertThat(Claim.of(text, result, References.of(job.tree()).orElseThrow()))
        .isNotEmpty()
        .allMatch(claim -> claim.error() < 4);
    return result;
  }

  /** Without conditioning, none of the first four converges within ten times its budget. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "option { knock = up-out, barrier = 105, monitoring = 252 }",
        "option { knock = up-out, barrier = 130, monitoring = 52 }, relative-tolerance = 0.0003",
        "option { knock = down-out, barrier = 103, monitoring = 63, maturity = 0.25 }",
        "option { knock = down-in, right = put, barrier = 75, monitoring = 252 }, relative-tolerance = 0.0001",
        "option { knock = down-out, barrier = 95, rebate = 4, monitoring = [0, 0.02, 0.03, 0.04, 0.3, 0.31, 0.7] }",
        "option { knock = up-in, barrier = 115, rebate = 2, monitoring = [0.6, 0.7, 0.8, 0.9, 1] }, process.volatility = { times = [0.75, 2], values = [0.3, 0.2] }",
        "option { knock = down-out, barrier = 90, rebate = 5, monitoring = 20 }, process.cash-dividends = [{ time = 0.25, amount = 3 }, { time = 0.61, amount = 3 }]",
        "option { knock = down-in, right = put, barrier = 75, monitoring = 126 }, greeks = [delta, gamma, vega, rho, theta], relative-tolerance = 0.01",
        JUMPS
            + "option { knock = down-out, barrier = 85, rebate = 3, monitoring = 26 }, relative-tolerance = 0.002"
      })
  void aBarrierOnDates(String changes) {
    assertTrue(MARKET + "max-cost = 2e7, " + changes, "dates");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "option { knock = down-out, right = put, barrier = 80 }, greeks = [delta]",
        "option { knock = up-out, barrier = 125, rebate = 10, maturity = 3 }, process.rate = 0.1, relative-tolerance = 0.0005",
        "option { knock = down-in, barrier = 90 }, process.cash-dividends = [{ time = 0.4, amount = 5 }]"
      })
  void aContinuousBarrierUnderJumpsHasNoBias(String changes) {
    assertThat(assertTrue(MARKET + JUMPS + changes, "jump-times").bias()).hasValue(0);
  }

  @Test
  void aLookbackUnderJumpsIsWhatFineGridsGive() {
    Job job = Jobs.call(JUMPS + "option { type = lookback, right = put }, tolerance = 0.02");
    Result exact = Jobs.converged(job);
    Result refined = Jobs.converged(job.with("conditioning", false));
    assertThat(exact.levels()).hasSize(1);
    assertThat(exact.price())
        .isCloseTo(refined.price(), within(4 * Math.hypot(exact.rmse(), refined.rmse())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "greeks = [delta, gamma, vega, rho, theta]",
        "relative-tolerance = 0.0001",
        "option { type = digital, strike = 110, maturity = 0.5 }, relative-tolerance = 0.002",
        "option { type = digital, right = put, payout = asset }",
        "option { strike = 115, maturity = 0.1 }",
        "process { kappa = 0.5, theta = 0.04, sigma = 1, rho = -0.9 }, option.maturity = 10, relative-tolerance = 0.003",
        "process { sigma = 0.02, rho = 0.3 }",
        "process.v0 = 0"
      })
  void hestonGivenItsVariance(String changes) {
    assertTrue(HESTON + "max-cost = 2e7, " + changes, "variance");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "knock = down-out, barrier = 90",
        "knock = up-out, barrier = 115, monitoring = 12"
      })
  void aBarrierUnderHeston(String keys) {
    Job job =
        Jobs.call(
            HESTON + "tolerance = 0.02, max-cost = 3e7, option { type = barrier, " + keys + " }");
    assertThat(Claim.of(keys, Jobs.converged(job), References.of(job.tree()).orElseThrow()))
        .singleElement()
        .matches(claim -> claim.error() < 4);
  }

  /** The price is by finite differences, to 0.005. */
  @Test
  void aLookbackUnderHestonIsExtrapolated() {
    Result result =
        Jobs.converged(
            Jobs.call(
                HESTON
                    + "process.dividend-yield = 0.01, option { type = lookback, right = put, strike = floating }, tolerance = 0.015"));
    assertThat(result.method()).containsEntry("extrapolated", true);
    assertThat(result.price()).isCloseTo(9.5766, within(3 * result.rmse() + 0.005));
  }

  /** On dates a survival is 0 or 1, so a payoff could always test it. */
  @Test
  void aPayoffNeedNotBeLinearInASurvivalOnDates() {
    Feature survival = Features.survival(0, Side.BELOW, 90, Monitoring.evenly(52), 1);
    Job job = Jobs.call("tolerance = 0.0005");
    Result linear = Jobs.converged(job.with("option", Option.paying(1, survival, alive -> alive)));
    Result tested =
        Jobs.converged(
            job.with("option", Option.paying(1, survival, alive -> alive > 0.5 ? 1 : 0)));
    assertThat(linear.method()).containsEntry("given", "dates");
    assertThat(tested.price()).isEqualTo(linear.price());
  }

  /** Heston's model, from nothing but the API. */
  private record OwnModel(double kappa, double theta, double sigma, double rho)
      implements SquareRootVariance {
    @Override
    public double[] initialState() {
      return new double[] {Math.log(100), 0.04};
    }

    @Override
    public double growth(double t) {
      return 0.03;
    }

    @Override
    public double discount(double t) {
      return Math.exp(-0.03 * t);
    }
  }

  @ParameterizedTest
  @CsvSource({"auto, exact-variance", "false, quadratic-exponential"})
  void anotherModelCanDeclareASquareRootVariance(String conditioning, String scheme) {
    Job job =
        Jobs.call("tolerance = 0.03")
            .with("process", new OwnModel(1.5, 0.05, 0.9, -0.7))
            .with("conditioning", conditioning);
    Result result = Jobs.converged(job);
    assertThat(result.method()).containsEntry("scheme", scheme);
    assertThat(result.price())
        .isCloseTo(Jobs.closedForm(Jobs.call(HESTON)), within(4 * result.rmse()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HESTON,
        HESTON + "option { type = asian, monitoring = 6 }",
        HESTON + "option.type = lookback",
        HESTON + Jobs.BARRIER,
        JUMPS + Jobs.BARRIER + ", option.rebate = 5",
        JUMPS + Jobs.BARRIER + ", option { rebate = 5, monitoring = 21 }",
        JUMPS + "option.type = lookback"
      })
  void levelsTelescope(String changes) {
    for (int refinement : new int[] {2, 3}) {
      Convergence.assertTelescopes(Jobs.PRICER, Jobs.call(changes), refinement);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "process.volatility = 1e-7, option.strike = 110|0",
        "process.volatility = 1e-7, option.type = digital|0.951229424500714",
        "option { type = barrier, knock = down-out, barrier = 200, monitoring = 252 }|0",
        "option.strike = 1e9|0"
      })
  void aNearlyCertainPayoffConvergesAtOnce(String changes, double price) {
    Jobs.assertPrice(Jobs.call("max-cost = 2e6, " + changes), price);
  }

  /** All is decided within moments, so the put is worth the perpetual one: S sigma^2 / (2 r e). */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6})
  void aNearlyCertainAmericanHasItsTinyValue(double volatility) {
    Jobs.assertPrice(
        Jobs.call("option { type = american, right = put }").with("process.volatility", volatility),
        100 * volatility * volatility / (2 * 0.05 * Math.E));
  }

  /** The first pilots miss a window that holds one path in a thousand. */
  @Test
  void aNarrowWindowIsNotTakenForNothing() {
    Job job =
        Jobs.call(
            "option { type = barrier, knock = up-out, barrier = 100.02 }, process.spot = 90, relative-tolerance = 0.02");
    Jobs.assertPrice(job, Jobs.closedForm(job));
  }

  /**
   * Steps far longer than 1 / kappa all lose the skew, and so agree on a price that is 0.09 too
   * high.
   */
  @Test
  void aFastVarianceGetsStepsThatResolveIt() {
    Job job =
        Jobs.call(
            HESTON
                + "process { kappa = 500, theta = 0.04, sigma = 4 }, option.strike = 120, tolerance = 0.015");
    Result result = Jobs.converged(job);
    assertThat(result.price()).isCloseTo(Jobs.closedForm(job), within(4 * result.rmse()));
  }
}
