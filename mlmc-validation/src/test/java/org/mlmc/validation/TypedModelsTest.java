package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.process.Process;
import org.mlmc.core.Job;
import org.mlmc.core.Sensitivity;
import org.mlmc.core.Solution;
import org.mlmc.market.calibration.Calibration;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;

/** A model that a job holds as an object does what the same model does when it is named. */
class TypedModelsTest {
  private static Job typed(Job named) {
    return named.with("process", Jobs.PRICER.registry().resolve(named).process());
  }

  static Stream<String> models() {
    return Stream.of(
        Jobs.GBM + "process.rate { times = [0.5, 1], values = [0.02, 0.03] }, ",
        Jobs.HESTON,
        Jobs.BATES,
        Jobs.SABR,
        Jobs.HYBRID,
        Jobs.SMILE + "process.surface { maturities = [1, 1, 1], implied = [0.25, 0.22, 0.2] }, ",
        Jobs.GBM
            + "process { type = merton, jump-intensity = 1, jump-mean = -0.1, jump-volatility = 0.1, cash-dividends = [{ time = 0.5, amount = 1 }] }, ",
        "process { type = cev, spot = 100, rate = 0.05, sigma = 2, beta = 0.5, cash-dividends = [{ time = 0.5, amount = 1 }] }, ",
        "process { type = cir, r0 = 0.03, kappa = 0.5, theta = 0.05, sigma = 0.1 }, option = null, option { type = zero-coupon-bond, maturity = 2 }, ",
        "process { type = multi-gbm, rate = 0.03, assets = [{ spot = 100, volatility = 0.2 }, { spot = 95, volatility = 0.3 }], correlation = [[1, 0.5], [0.5, 1]] }, option { type = rainbow, of = best }, ",
        "process { type = multi-asset, rate = 0.03, assets = [{ type = gbm, spot = 100, volatility = 0.2 }, { type = cev, spot = 95, sigma = 2, beta = 0.5 }], correlation = [[1, 0.5], [0.5, 1]] }, option { type = rainbow, of = best }, ");
  }

  @ParameterizedTest
  @MethodSource("models")
  void hasTheSameSensitivities(String model) {
    Job named =
        Jobs.of(
            Jobs.CALL
                + model
                + "sensitivities = all, estimator { type = mc, steps = 4, samples = 256 }");
    Map<String, Sensitivity> expected = Jobs.PRICER.price(named).sensitivities();
    Map<String, Sensitivity> found = Jobs.PRICER.price(typed(named)).sensitivities();
    assertThat(found.keySet()).isNotEmpty().isEqualTo(expected.keySet());
    expected.forEach(
        (key, own) ->
            assertThat(found.get(key).value().mean())
                .as(key)
                .isCloseTo(own.value().mean(), within(1e-6)));
  }

  @Test
  void isSolvedFor() {
    Solution solution =
        Jobs.converged(
                typed(Jobs.call("process.volatility = 0.35"))
                    .solving("process.volatility", Jobs.closedForm(Jobs.call(""))))
            .solution()
            .orElseThrow();
    assertThat(solution.value()).isCloseTo(0.2, within(4 * solution.rmse()));
  }

  @ParameterizedTest
  @ValueSource(strings = {Jobs.GBM, Jobs.SMILE})
  void isFitted(String model) {
    Job job = typed(Jobs.of(model + Jobs.CALL + "tolerance = 0.02"));
    Calibration fit =
        Calibrator.of(Jobs.PRICER, job)
            .fit(
                Stream.of(90.0, 100.0, 115.0).map(strike -> new Quote(1, strike, 0.3, 1)).toList(),
                Set.of());
    Jobs.assertPrice(fit.appliedTo(job), Jobs.closedForm(Jobs.call("process.volatility = 0.3")));
  }

  @Test
  void takesTheKeysOfResults() {
    Job named =
        Jobs.of(
            Jobs.CALL
                + "process { type = multi-gbm, rate = 0.03, assets = [{ spot = 100, volatility = 0.2 }, { spot = 95, volatility = 0.3 }], correlation = [[1, 0.5], [0.5, 1]] }, option { type = rainbow, of = best }");
    for (Job job : List.of(named, typed(named))) {
      Process moved =
          Jobs.PRICER
              .registry()
              .resolve(job.with("process.assets.1.spot", 90).with("process.correlation.0.1", 0.2))
              .process();
      assertThat(moved.spot(1)).isEqualTo(90);
      assertThat(moved.capability(Inputs.class).orElseThrow().keys())
          .containsEntry("correlation", List.of(List.of(1.0, 0.2), List.of(0.2, 1.0)));
      assertThatThrownBy(() -> job.with("process.assets.2.spot", 90))
          .hasMessageContaining("assets has 2 entries");
      assertThatThrownBy(() -> Jobs.PRICER.price(job.with("process.assets.0.spott", 90)))
          .hasMessageContaining("did you mean spot?");
    }
  }
}
