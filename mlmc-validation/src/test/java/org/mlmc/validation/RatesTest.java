package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Option;
import org.mlmc.core.Job;
import org.mlmc.testkit.Convergence;

/** The rates and costs that the theory and the papers give. */
class RatesTest {
  private static double varianceRate(Job job, int from, int to) {
    return Convergence.varianceRate(Convergence.corrections(Jobs.PRICER, job, from, to, 1 << 17));
  }

  /**
   * The barrier is near, so that its term dominates. At 85, the smooth part lifts the rate to 1.8.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "euler|european|1",
        "milstein|european|2",
        "milstein|asian|2",
        "milstein|lookback, strike = floating|2",
        "milstein|digital|1.5",
        "milstein|barrier, knock = down-out, barrier = 95|1.5"
      })
  void levelVarianceFallsAtItsRate(String scheme, String option, double rate) {
    assertThat(
            varianceRate(
                Jobs.call("scheme = " + scheme + ", option { type = " + option + " }"), 6, 9))
        .isCloseTo(rate, within(0.25));
  }

  @Test
  void theLevelsOfALocalVolatilityAreWellCoupled() {
    assertThat(varianceRate(Jobs.of(Jobs.SMILE + Jobs.CALL), 3, 6)).isGreaterThan(1.7);
  }

  @Test
  void levyAreasGiveMilsteinItsRateUnderHeston() {
    Job call =
        Jobs.of(
            Jobs.HESTON
                + Jobs.CALL
                + "scheme { type = milstein, levy-areas = true }, tolerance = 0.02");
    assertThat(varianceRate(call, 3, 6)).isGreaterThan(1.6);
    Convergence.assertTelescopes(Jobs.PRICER, call, 4);
    Jobs.assertPrice(call, 10.459672);
  }

  @ParameterizedTest
  @ValueSource(strings = {"giles-szpruch", "ninomiya-victoir"})
  void theAntitheticSchemesNeedNoLevyAreas(String scheme) {
    Job call = Jobs.of(Jobs.HESTON + Jobs.CALL + "scheme = " + scheme);
    assertThat(varianceRate(call, 4, 7)).isGreaterThan(1.4);
    assertThat(
            varianceRate(
                call.with("option", Option.paying(1, Features.price(0, 1), s -> s * s)), 5, 7))
        .isGreaterThan(1.75);
  }

  /**
   * The mean of the log price's square is smooth enough for second order to show above the noise.
   */
  @Test
  void ninomiyaVictoirHasWeakOrderTwo() {
    Job job =
        Jobs.of(
            Jobs.HESTON
                + Jobs.CALL
                + "scheme = ninomiya-victoir, process { v0 = 0.16, sigma = 0.5, kappa = 3 }");
    List<Tally> means =
        Convergence.corrections(
            Jobs.PRICER,
            job.with(
                "option",
                Option.paying(1, Features.price(0, 1), s -> Math.pow(Math.log(s / 100), 2))),
            2,
            4,
            1 << 19);
    assertThat(Math.log(means.get(0).mean() / means.get(2).mean()) / Math.log(4))
        .isCloseTo(2, within(0.35));
  }

  @Test
  void replicateAllocationTakesATenthOfGilesSteps() {
    assertThat(
            meanCost(
                "scheme = milstein, wiener = stratified, estimator = mlmc, tolerance = 0.005", 20))
        .isLessThan(1.4e6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "european|3.5e6",
        "asian|1.2e7",
        "lookback, strike = floating|5.6e7",
        "barrier, knock = down-out, barrier = 85|5.3e7",
        "digital, payout = 100|2e8"
      })
  void autoUnderMilsteinIsFarCheaperThanGiles(String option, double limit) {
    assertThat(
            meanCost("scheme = milstein, tolerance = 0.001, option { type = " + option + " }", 3))
        .isLessThan(limit);
  }

  @Test
  void dailyDatesOverYearsCostNoMoreThanTwoThousandFullPaths() {
    String asian = "tolerance = 0.01, option { type = asian, maturity = 5, monitoring = ";
    assertThat(meanCost(asian + "1260 }", 3)).isLessThan(1260 * 2000.0);
  }

  /**
   * The variances of a recomputation of Li's Table 5.1; a variance over 200 runs is good to 10%.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"pseudo-random|0.00404", "{ type = stratified, levels = coarsest }|0.00056"})
  void theThesisVariancesAtToleranceATenth(String wiener, double variance) {
    Job job =
        Jobs.call(
            "tolerance = 0.1, scheme = euler, estimator { type = mlmc, initial-samples = 10000, bias-share = 0.5, allocation = per-path }, wiener = "
                + wiener);
    double[] prices =
        IntStream.range(0, 200)
            .mapToDouble(seed -> Jobs.converged(job.withSeed(seed)).price())
            .toArray();
    assertThat(Tally.of(prices).variance())
        .isCloseTo(variance, withinPercentage(3 * 10 * Math.sqrt(2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "european|8.53e-10|6.83e-10|2.10e-9",
        "lookback, strike = floating, bridge = false|6.02e-9|4.33e-9|1.77e-8"
      })
  void inuisTables(String option, double all, double thinned, double twoLevels) {
    Job job =
        Jobs.call(
            "process { spot = 1, rate = 0.03, volatility = 0.3 }, option { right = put, strike = 1, type = "
                + option
                + " }, scheme = euler, tolerance = 1e-9,"
                + "max-cost = 64000000, estimator { type = mlmc, finest-level = 8, initial-samples = 8000 }");
    assertThat(inuiVariance(job)).isCloseTo(all, withinPercentage(5));
    assertThat(inuiVariance(job.with("estimator.levels", List.of(0, 3, 5, 8))))
        .isCloseTo(thinned, withinPercentage(5));
    assertThat(inuiVariance(job.with("estimator.levels", List.of(0, 8))))
        .isCloseTo(twoLevels, withinPercentage(5));
    assertThat(inuiVariance(job.with("estimator.levels", "best"))).isLessThan(1.05 * thinned);
  }

  /** The least variance of a ladder on Inui's budget of 2.56e8 fine steps. */
  private static double inuiVariance(Job job) {
    return Math.pow(
            Jobs.PRICER.price(job).levels().stream()
                .mapToDouble(level -> Math.sqrt(level.variance() * level.steps()))
                .sum(),
            2)
        / 2.56e8;
  }

  private static double meanCost(String changes, int seeds) {
    return IntStream.range(0, seeds)
        .mapToLong(seed -> Jobs.converged(Jobs.call(changes).withSeed(seed)).cost())
        .average()
        .orElseThrow();
  }
}
