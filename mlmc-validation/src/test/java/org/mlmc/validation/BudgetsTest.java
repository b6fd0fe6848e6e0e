package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Job;
import org.mlmc.core.Result;

/** Hard trades under a budget: a run may stop short, but may not claim what is false. */
class BudgetsTest {
  private static final String MARKET = "process { rate = 0.04, volatility = 0.25 }, ";
  private static final String HESTON =
      "process { type = heston, volatility = null, rate = 0.03, dividend-yield = 0.01, v0 = 0.04, kappa = 1.5, theta = 0.05, sigma = 0.9, rho = -0.7 }, ";

  /**
   * Few paths survive, so a correction's first samples may all be zero. The price is by
   * convolution.
   */
  @ParameterizedTest
  @ValueSource(strings = {"estimator = auto", "estimator = mlmc, wiener = sobol"})
  void aCorrectionThatHasShownNothingIsNotTakenForZero(String method) {
    Job job =
        Jobs.call(
            MARKET
                + "option { type = barrier, knock = up-out, barrier = 105, monitoring = 252 }, tolerance = 8.6e-6, max-cost = 1e7, "
                + method);
    for (int seed = 1; seed <= 4; seed++) {
      Result result = Jobs.PRICER.price(job.withSeed(seed));
      assertThat(result.price()).isCloseTo(0.008596173, within(4 * result.rmse()));
    }
  }

  /** The price is by a Fourier integral. */
  @ParameterizedTest
  @ValueSource(strings = {"estimator = auto", "estimator = mlmc", "estimator = mc, wiener = sobol"})
  void moreBudgetGivesASmallerErrorAndEachIsTrue(String method) {
    double before = Double.POSITIVE_INFINITY;
    for (long budget = 200_000; budget <= 20_000_000; budget *= 10) {
      Result result =
          Jobs.PRICER.price(Jobs.call(HESTON + "tolerance = 1e-5, " + method).withMaxCost(budget));
      assertThat(result.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
      assertThat(result.bias()).isPresent();
      assertThat(result.price()).isCloseTo(7.683226, within(4 * result.rmse()));
      assertThat(result.rmse()).isLessThan(before);
      assertThat(result.levels()).allMatch(level -> level.steps() <= 256);
      before = result.rmse();
    }
  }

  /** The price is by finite differences. */
  @ParameterizedTest
  @ValueSource(longs = {500_000, 5_000_000})
  void anAmericanKnowsItsBiasEarly(long budget) {
    Result result =
        Jobs.PRICER.price(
            Jobs.call(MARKET + "option { type = american, right = put }, tolerance = 1e-7")
                .withMaxCost(budget));
    assertThat(result.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
    assertThat(result.bias()).isPresent();
    assertThat(result.rmse()).isLessThan(0.01);
    assertThat(result.price()).isCloseTo(8.31318, within(4 * result.rmse() + 1e-4));
  }

  @Test
  void anAmericanWithNoRoomForItsBiasSaysSo() {
    Result result =
        Jobs.PRICER.price(Jobs.call("option { type = american, right = put }, max-cost = 60000"));
    assertThat(result.bias()).isEmpty();
    assertThat(result.warnings()).singleElement().asString().contains("bias is not known");
  }

  /**
   * One step of ten years has far heavier tails than the model. The price is by a Fourier integral.
   */
  @Test
  void theTailsOfALongStepDoNotCountOnFinerLevels() {
    Jobs.assertPrice(
        Jobs.call(
            "process { type = heston, volatility = null, rate = 0, v0 = 0.04, kappa = 1.15, theta = 0.04, sigma = 0.2, rho = -0.4 }, option.maturity = 10, scheme = ninomiya-victoir, tolerance = 0.05, max-cost = 4e7"),
        24.221328);
  }

  @Test
  void aWorthlessPriceEndsAtAnAbsoluteError() {
    Job job = Jobs.call("option { type = lookback, strike = 450 }, max-cost = 1e6");
    Result result = Jobs.converged(job);
    assertThat(result.job().tree()).containsEntry("tolerance", 1e-9);
    assertThat(result.price()).isCloseTo(Jobs.closedForm(job), within(4 * result.rmse()));
    assertThat(Jobs.PRICER.price(job.withRelativeTolerance(0.001)).job().tree())
        .doesNotContainKey("tolerance");
  }
}
