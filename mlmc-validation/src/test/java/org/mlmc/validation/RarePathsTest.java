package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Job;
import org.mlmc.core.Result;

/** Prices that hang on paths which a small sample lacks, while other paths give it a variance. */
class RarePathsTest {
  private static final int SEEDS = 60;
  private static final String SHORT_JUMPS =
      "process { type = merton, jump-intensity = 0.03, jump-mean = -0.28, jump-volatility = 0.15 }, option { right = put, strike = 97, maturity = 0.05 }, ";
  private static final String ABSORBED =
      "process { type = cev, volatility = null, sigma = 55, beta = 0 }, option { right = put, strike = 144 }, ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "option.strike = 200, tolerance = 0.00015",
        "option.strike = 55, tolerance = 0.0005",
        "option { type = digital, right = put, strike = 40 }, tolerance = 6e-8",
        "option { type = asian, average = geometric, strike = 170 }, tolerance = 1e-7",
        "option { type = lookback, strike = 300 }, tolerance = 1e-8",
        "process.volatility = 0.74, option { type = barrier, strike = 2500, maturity = 2, knock = down-in, barrier = 84, rebate = 2 }, tolerance = 0.002",
        SHORT_JUMPS + "tolerance = 0.002",
        SHORT_JUMPS + "tolerance = 0.005, estimator = mc, wiener = sobol",
        SHORT_JUMPS + "tolerance = 0.005, scheme = milstein",
        ABSORBED + "tolerance = 0.1",
        ABSORBED + "tolerance = 0.2, scheme = euler"
      })
  void theTrueErrorIsWithinTheTolerance(String changes) {
    Job job = Jobs.call(changes);
    double exact = Jobs.closedForm(job);
    double tolerance = ((Number) job.tree().get("tolerance")).doubleValue();
    double squares =
        IntStream.range(0, SEEDS)
            .parallel()
            .mapToDouble(
                seed ->
                    Math.pow((Jobs.converged(job.withSeed(seed)).price() - exact) / tolerance, 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(squares)).isLessThan(1 + 3 / Math.sqrt(2 * SEEDS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "option.strike = 400, estimator = mc",
        "option.strike = 400, estimator = mlmc, scheme = milstein, wiener = sobol"
      })
  void aPayoffTooRareToSampleIsUnreliable(String changes) {
    assertThat(Jobs.PRICER.price(Jobs.call(changes + ", tolerance = 0.01")).status())
        .isEqualTo(Status.UNRELIABLE);
  }

  /** The call pays after a rare jump or a rare diffusion, and one shift cannot serve both well. */
  @Test
  void aPayoffThatIsRareInTwoWaysIsRightOrUnreliable() {
    Job job = Jobs.call(SHORT_JUMPS + "tolerance = 1e-6, option { right = call, strike = 120 }");
    List<Result> results =
        IntStream.range(0, SEEDS)
            .parallel()
            .mapToObj(seed -> Jobs.PRICER.price(job.withSeed(seed)))
            .toList();
    assertThat(results)
        .filteredOn(result -> result.status() != Status.UNRELIABLE)
        .hasSizeGreaterThan(SEEDS / 2)
        .allSatisfy(
            result -> assertThat(result.price()).isCloseTo(Jobs.closedForm(job), within(4e-6)));
  }

  @Test
  void aDigitalThatAlmostSurelyPaysConverges() {
    Jobs.assertPrice(Jobs.call("option { type = digital, strike = 10 }"), Math.exp(-0.05));
  }

  /** On coarse grids the corrections of each are small, and they grow again on finer ones. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "process { rate = -0.01, dividend-yield = 0.054, volatility = 0.176 }, option { type = barrier, right = put, maturity = 3, strike = 75, knock = up-out, barrier = 101.2 }, tolerance = 0.004",
        "process { rate = 0.06, dividend-yield = 0.016, volatility = 0.113 }, option { type = barrier, maturity = 3.1, strike = 70, knock = down-out, barrier = 95.8 }, tolerance = 0.16",
        "process { type = merton, volatility = 0.58, jump-intensity = 8, jump-mean = -0.21, jump-volatility = 0.14 }, option { right = put, maturity = 9.2, strike = 57 }, tolerance = 0.3"
      })
  void biasIsNotJudgedOnGridsThatAreTooCoarse(String changes) {
    theTrueErrorIsWithinTheTolerance(changes + ", scheme = milstein");
  }

  @Test
  void cevStepsExactlyUnlessMilsteinDoesAsWell() {
    String cev = "process { type = cev, volatility = null, sigma = 2, beta = 0.5 }, max-cost = 1, ";
    assertThat(
            Stream.of(cev, cev + Jobs.BARRIER, ABSORBED + "max-cost = 1, " + Jobs.BARRIER)
                .map(job -> Jobs.PRICER.price(Jobs.call(job)).method().get("scheme")))
        .containsExactly("exact", "milstein", "exact");
  }
}
