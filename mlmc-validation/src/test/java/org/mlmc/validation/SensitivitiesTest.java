package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.feature.Features;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.option.Option;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Sensitivity;

/**
 * The adjoint beside bumps, which share none of its code, and both at the edges of the parameters'
 * ranges.
 */
class SensitivitiesTest {
  private static final String CURVES =
      "process { rate { times = [0.4, 1], zero-rates = [0.02, 0.04] }, volatility { times = [0.6, 1], implied = [0.25, 0.22] } }, ";

  private static final String THREE =
      "process { type = multi-gbm, rate = 0.03, assets = [{ spot = 100, volatility = 0.2 }, { spot = 95, volatility = 0.3 }, { spot = 105, volatility = 0.25 }], correlation = [[1, 0.5, 0.5], [0.5, 1, 0.5], [0.5, 0.5, 1]] }, ";
  private static final Map<String, String> MODELS =
      Map.of("gbm", Jobs.GBM + CURVES, "three", THREE, "smile", Jobs.SMILE, "heston", Jobs.HESTON);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "three|for t in [0.5, 1] { w = min(S(t, 0), S(t, 1), S(t, 2)); if w > 80 { pay 3 at t }; if w > 100 { pay 100 at t; stop } }; pay min(w, 100) at 1",
        "gbm|pay 100 * sqrt(log(S(1) / S(0.5)) ^ 2 + 0.01) + abs(S(0.5) - S(0)) - exp(average(evenly(4)) / 100) at 1",
        "gbm|if lowest(continuous) > 85 and not S(1) > 120 { pay highest(continuous) - 100 at 1 }",
        "heston|for t in [0.5, 1] { if S(t) > 105 { pay 103 at t; stop } }; pay min(S(1), 100) at 1",
        "smile|if S(0.5) > 100 or S(1) < 90 { pay 10 at 1 } else { pay S(1) / 20 at 1 }"
      })
  void smoothedConditionsAgreeInTheMean(String model, String script) {
    assertAgree(
        Jobs.of(
            MODELS.get(model)
                + "option { type = script, maturity = 1, script = \""
                + script
                + "\" }, tolerance = 0.1"));
  }

  @ParameterizedTest
  @CsvSource({"0.3, true", "0.9, false"})
  void hestonsOwnNumbersAreBumpedWhereTheVarianceReachesZero(double sigma, boolean isAdjoint) {
    Job job =
        Jobs.of(Jobs.HESTON + Jobs.CALL + "process { kappa = 1.5, theta = 0.05 }, tolerance = 0.1")
            .with("process.sigma", sigma);
    assertThat(
            Jobs.converged(job.withSensitivities("v0", "kappa", "theta", "sigma", "rho"))
                .sensitivities()
                .values())
        .hasSize(5)
        .allMatch(own -> own.isAdjoint() == isAdjoint);
  }

  /** Its path's derivative is 0, and its own is the density. */
  @Test
  void aPluginsJumpIsBumped() {
    Job digital =
        Jobs.call("sensitivities = [spot, volatility], tolerance = 0.05")
            .with("option", Option.paying(1, Features.price(0, 1), price -> price > 100 ? 100 : 0));
    Sensitivity delta = Jobs.converged(digital).sensitivities().get("process.spot");
    assertThat(delta.isAdjoint()).isFalse();
    assertThat(delta.value().mean())
        .isCloseTo(Math.exp(-0.05) * Normal.density(0.15) / 0.2, within(4 * delta.value().rmse()));
  }

  /** Each is a digital, but for its last digits, and no path has a slope that shows it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "100|type = script, maturity = 1, script = \"pay 0.5 + 0.5 * (S(1) - 100) / abs(S(1) - 100) at 1\"",
        "170|type = script, maturity = 1, script = \"pay min(1, max(0, (S(1) - 170) / 0.001)) at 1\"",
        "140|type = portfolio, legs = [{ quantity = 100, option { type = european, right = call, strike = 139.995, maturity = 1 } }, { quantity = -100, option { type = european, right = call, strike = 140.005, maturity = 1 } }]"
      })
  void aSteepPayoffHasItsDelta(double strike, String option) {
    Value delta =
        Jobs.converged(
                Jobs.of(
                    Jobs.GBM
                        + "option { "
                        + option
                        + " }, greeks = [delta, vega], relative-tolerance = 0.01"))
            .greek(Greek.DELTA);
    assertThat(delta.mean())
        .isCloseTo(
            Math.exp(-0.05) * Normal.density(0.15 - Math.log(strike / 100) / 0.2) / 20,
            within(4 * delta.rmse()));
  }

  /**
   * At its extreme, a floating lookback's price is in proportion to the spot, and flat in that
   * extreme.
   */
  @ParameterizedTest
  @ValueSource(strings = {"call", "put"})
  void aLookbackAtItsExtremeHasGreeks(String right) {
    Job job =
        Jobs.call(
            "option { type = lookback, strike = floating, running-extreme = 100, right = "
                + right
                + " }, greeks = [delta, vega, rho], tolerance = 0.02");
    Value delta = Jobs.converged(job).greek(Greek.DELTA);
    assertThat(delta.mean()).isCloseTo(Jobs.closedForm(job) / 100, within(4 * delta.rmse()));
  }

  /** The reference is a difference of closed forms, on the side that the range allows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type = merton, volatility = 0.2, jump-intensity = 0, jump-mean = -0.1, jump-volatility = 0.15|jump-intensity|1e-6",
        "type = merton, volatility = 0.2, jump-intensity = 1, jump-mean = 0, jump-volatility = 0|jump-mean|1e-6",
        "type = merton, volatility = 0.01, jump-intensity = 4, jump-mean = -0.1, jump-volatility = 0|jump-intensity|1e-6",
        "type = merton, volatility = 0.02, jump-intensity = 4, jump-mean = -0.3, jump-volatility = 0.02|jump-mean|1e-6",
        "type = heston, v0 = 0, kappa = 2, theta = 0.05, sigma = 0.3, rho = -0.5|v0|1e-6",
        "type = heston, v0 = 0.04, kappa = 2, theta = 0.05, sigma = 0, rho = -0.5|sigma|1e-4",
        "type = heston, v0 = 0.04, kappa = 2, theta = 0.04, sigma = 1e-4, rho = -0.7|sigma|1e-4",
        "type = heston, v0 = 0.04, kappa = 1, theta = 0.04, sigma = 0.9, rho = -0.7|sigma|1e-4",
        "type = heston, v0 = 0.04, kappa = 0, theta = 0.06, sigma = 0.1, rho = -0.5|kappa|1e-4",
        "type = cev, sigma = 0.2, beta = 1|beta|-1e-4",
        "type = gbm, volatility = 0.2, rate { times = [0.5, 1], values = [0.03, 0.03] }|rate.values.0|1e-6",
        "type = gbm, volatility = 0.2, rate { times = [0, 0.5, 2], discount-factors = [1, 0.98, 0.9] }|rate.discount-factors.1|1e-6",
        "type = gbm, volatility { times = [0.5, 1], values = [0, 0.2] }|volatility.values.1|1e-6"
      })
  void aParameterOnItsEdgeHasItsDerivative(String process, String key, double step) {
    Job job =
        Jobs.of(
            "process { spot = 100, rate = 0.03, "
                + process
                + " }, "
                + Jobs.CALL
                + "tolerance = 0.03");
    Map<String, Object> keys = Trees.with(Jobs.PRICER.registry().resolve(job).tree(), "seed", 1);
    double value = (Double) Trees.find(keys, "process." + key).orElseThrow();
    double expected =
        (Jobs.closedForm(Job.of(Trees.with(keys, "process." + key, value + step)))
                - Jobs.closedForm(job))
            / step;
    Value found =
        Jobs.converged(job.withSensitivities(key)).sensitivities().get("process." + key).value();
    assertThat(found.mean())
        .isCloseTo(expected, within(4 * found.rmse() + 3 * Math.abs(step * expected) + 1e-4));
  }

  /** Margrabe's option is Black's with the variance a^2 + b^2 - 2 rho a b. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0, -1})
  void aCorrelationMovesOnBothSides(double rho) {
    Job job =
        Jobs.of(
            "process { type = multi-gbm, rate = 0.03, assets = [{ spot = 100, volatility = 0.3 }, { spot = 100, volatility = 0.15 }], correlation = [[1, "
                + rho
                + "], ["
                + rho
                + ", 1]] }, "
                + Jobs.CALL
                + "option { type = basket, weights = [1, -1], strike = 0 }, tolerance = 0.02, sensitivities = [correlation]");
    double deviation = Math.sqrt(0.09 + 0.0225 - 0.09 * rho);
    Map<String, Sensitivity> all = Jobs.converged(job).sensitivities();
    assertThat(all).containsOnlyKeys("process.correlation.0.1");
    Value found = all.get("process.correlation.0.1").value();
    assertThat(found.mean())
        .isCloseTo(
            -0.045 / deviation * 100 * Normal.density(deviation / 2), within(4 * found.rmse()));
  }

  /**
   * Without nu, SABR takes Milstein's scheme, which no bump of nu could. At beta = 0, the call's
   * slope by nu is rho (K - F) phi(d) / 2.
   */
  @Test
  void theSchemeFitsTheBumps() {
    Value found =
        Jobs.converged(
                Jobs.of(
                    Jobs.SABR
                        + Jobs.CALL
                        + "process { rate = 0, alpha = 10, beta = 0, nu = 0, rho = -0.5 }, option.strike = 110, tolerance = 0.005, sensitivities = [nu]"))
            .sensitivities()
            .get("process.nu")
            .value();
    assertThat(found.mean()).isCloseTo(-0.5 * 10 * Normal.density(1) / 2, within(4 * found.rmse()));
  }

  @Test
  void anUnknownKeyIsRefusedWithTheNearest() {
    assertThatThrownBy(() -> Jobs.PRICER.price(Jobs.call("sensitivities = [process.volatilty]")))
        .hasMessageContaining("did you mean process.volatility?");
  }

  @Test
  void digitsAreTheSameOnAnyThreads() {
    Job job =
        Jobs.of(
            THREE
                + Jobs.CALL
                + "option { type = rainbow, of = best }, sensitivities = all, tolerance = 0.005");
    assertThat(Jobs.converged(job.withThreads(3)).sensitivities())
        .isEqualTo(Jobs.converged(job.withThreads(1)).sensitivities());
  }

  private static void assertAgree(Job job) {
    Map<String, Sensitivity> adjoint =
        Jobs.converged(job.withSensitivities().with("adjoint", true)).sensitivities();
    Map<String, Sensitivity> bumped =
        Jobs.converged(job.withSensitivities().with("adjoint", false).withSeed(2)).sensitivities();
    assertThat(adjoint.values()).anyMatch(Sensitivity::isAdjoint);
    assertThat(bumped.values()).noneMatch(Sensitivity::isAdjoint);
    assertThat(bumped)
        .allSatisfy(
            (key, own) ->
                assertThat(adjoint.get(key).value().mean())
                    .as(key)
                    .isCloseTo(
                        own.value().mean(),
                        within(
                            4 * Math.hypot(own.value().rmse(), adjoint.get(key).value().rmse())
                                + 1e-6)));
  }
}
