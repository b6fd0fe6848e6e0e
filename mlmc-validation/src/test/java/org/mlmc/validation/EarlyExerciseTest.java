package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Backend;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.Result;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Span;
import org.mlmc.validation.reference.References;
import org.mlmc.validation.reference.Valuation;

/** Americans and Bermudans, against finite differences. */
class EarlyExerciseTest {
  private static final String PUT =
      "process { rate = 0.04, volatility = 0.25 }, option { type = american, right = put }, ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "greeks = [delta, gamma, vega, rho, theta]",
        "option { strike = 70, maturity = 0.1 }, relative-tolerance = 0.005",
        "option { right = call, maturity = 0.25 }, process.cash-dividends = [{ time = 0.245, amount = 1.5 }]",
        "option.strike = 134, tolerance = 0.3, greeks = [delta, gamma, theta]",
        "option.maturity = 0.03, process { rate = 0.002, volatility = 0.5 }, greeks = [rho]",
        "option { type = bermudan, exercise = 4 }, greeks = [delta, gamma, vega, rho, theta]",
        "process { type = merton, jump-intensity = 0.5, jump-mean = -0.12, jump-volatility = 0.15 }",
        "process { type = merton, jump-intensity = 0.05, jump-mean = -0.3, jump-volatility = 0.1 }, option { strike = 75, maturity = 0.05 }, relative-tolerance = 0.005",
        "process { type = cev, volatility = null, sigma = 3, beta = 0.5 }",
        "process { type = heston, volatility = null, v0 = 0.04, kappa = 1.5, theta = 0.05, sigma = 0.9, rho = -0.7 }, option.maturity = 0.5, tolerance = 0.01"
      })
  void thePriceItsBoundsAndItsGreeksAreTrue(String changes) {
    Job job = Jobs.call(PUT + "max-cost = 1e8, " + changes);
    Valuation truth = References.of(job.tree()).orElseThrow();
    Result result = Jobs.converged(job);
    assertThat(Claim.of(changes, result, truth)).isNotEmpty().allMatch(claim -> claim.error() < 4);
    Value lower = result.lowerBound().orElseThrow();
    assertThat(lower.mean() - 4 * lower.standardError())
        .isLessThan(truth.price().value() + truth.price().uncertainty());
    assertThat(result.levels().stream().mapToDouble(Level::mean).sum())
        .isCloseTo(result.price(), within(1e-12));
  }

  /**
   * It is exercised within hours or never, so it is the perpetual put: (K - B) (B / S)^g, g = 2 (r
   * - q) / sigma^2.
   */
  @Test
  void aPutWithAlmostNoVolatilityIsDecidedInItsFirstHours() {
    Jobs.assertPrice(
        Jobs.call(
            PUT
                + "process { rate = 0.05, dividend-yield = 0.02, volatility = 0.001 }, option.maturity = 0.5, tolerance = 1e-5"),
        0.00061312);
  }

  /**
   * The best of three has no table, and is regressed. With perfect correlation it is the first
   * asset's put.
   */
  @Test
  void aStateOfThreeComponentsIsRegressed() {
    String asset = "{ spot = 100, volatility = 0.25 }";
    Jobs.assertPrice(
        Jobs.of(
            "process { type = multi-gbm, rate = 0.04, assets = ["
                + String.join(",", asset, asset, asset)
                + "], correlation = [[1, 1, 1], [1, 1, 1], [1, 1, 1]] }, option { type = american, right = put, strike = 100, maturity = 1, of = best }, tolerance = 0.03"),
        8.31318);
  }

  @Test
  void aBackendGivesTheSameDigits() {
    Job job = Jobs.call(PUT + "greeks = [vega]");
    AtomicLong sent = new AtomicLong();
    Backend remote =
        round -> {
          Function<Span, Snapshot> worker =
              Registry.load().resolve(Job.of(round.job().tree())).worker();
          for (int k = 0; k < round.spans().size(); k++) {
            round.complete(k, worker.apply(round.spans().get(k)));
            sent.incrementAndGet();
          }
        };
    try (Pricer pricer = Pricer.builder().backend(remote).build()) {
      Result result = pricer.price(job);
      assertThat(sent).hasPositiveValue();
      assertThat(result.warnings()).isEmpty();
      assertThat(result.greeks()).isEqualTo(Jobs.converged(job).greeks());
    }
  }
}
