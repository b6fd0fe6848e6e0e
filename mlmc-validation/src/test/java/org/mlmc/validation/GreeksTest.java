package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Result;

/** Greeks against differences of the closed forms. */
class GreeksTest {
  /** Below its strike the put is linear in the spot, and a bump across the strike would bend it. */
  @Test
  void aLookbacksGammaDoesNotStepAcrossItsStrike() {
    Job job =
        Jobs.call(
            "process.volatility = 0.6, option { type = lookback, right = put, strike = 101, maturity = 0.3 }, scheme = milstein, tolerance = 0.05");
    Value gamma = Jobs.converged(job.withGreeks(Greek.GAMMA)).greek(Greek.GAMMA);
    assertThat(gamma.mean()).isCloseTo(0, within(4 * gamma.rmse() + 1e-9));
  }

  static double exact(Job job, Greek greek) {
    String key =
        switch (greek) {
          case DELTA, GAMMA -> "process.spot";
          case VEGA -> "process.volatility";
          case RHO -> "process.rate";
          case THETA -> "option.maturity";
        };
    double at =
        ((Number) ((Map<?, ?>) job.tree().get(key.split("\\.")[0])).get(key.split("\\.")[1]))
            .doubleValue();
    double h = 1e-4 * at;
    double up = Jobs.closedForm(job.with(key, at + h));
    double down = Jobs.closedForm(job.with(key, at - h));
    return greek == Greek.GAMMA
        ? (up + down - 2 * Jobs.closedForm(job)) / (h * h)
        : (greek == Greek.THETA ? down - up : up - down) / (2 * h);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "scheme = milstein",
        "option.strike = 200",
        "option { type = digital, payout = 100 }",
        "option { type = asian, average = geometric }",
        Jobs.BARRIER,
        "option { type = barrier, knock = down-out, barrier = 99.5 }",
        "option { type = lookback, strike = floating, running-extreme = 98 }",
        "process { type = merton, jump-intensity = 1, jump-mean = -0.1, jump-volatility = 0.15 }"
      })
  void allFiveMatchTheClosedForm(String changes) {
    Job job = Jobs.call("tolerance = 0.01, " + changes);
    Result result = Jobs.converged(job.withGreeks(Greek.values()));
    assertThat(result.price()).isCloseTo(Jobs.closedForm(job), within(4 * result.rmse()));
    for (Greek greek : Greek.values()) {
      assertThat(result.greek(greek).mean())
          .as("%s", greek)
          .isCloseTo(exact(job, greek), within(4 * result.greek(greek).rmse()));
    }
  }

  /** Without dividends a Bermudan call is a European one. */
  @Test
  void earlyExerciseHasGreeksToo() {
    Result result =
        Jobs.converged(
            Jobs.call("option { type = bermudan, exercise = 4 }, tolerance = 0.05")
                .withGreeks(Greek.values()));
    for (Greek greek : Greek.values()) {
      assertThat(result.greek(greek).mean())
          .as("%s", greek)
          .isCloseTo(exact(Jobs.call(""), greek), within(4 * result.greek(greek).rmse()));
    }
  }

  @Test
  void severalAssetsHaveADeltaEach() {
    Job job =
        Jobs.of(
            Jobs.CALL
                + "process { type = multi-gbm, rate = 0.05, assets = [{ spot = 100, volatility = 0.2 }, { spot = 100, volatility = 0.2 }], correlation = [[1, 1], [1, 1]] }, option { type = basket, weights = [0.25, 0.75] }");
    List<Value> deltas = Jobs.converged(job.withGreeks(Greek.DELTA)).greeks().get(Greek.DELTA);
    assertThat(deltas.get(0).mean()).isCloseTo(0.25 * 0.63683, within(4 * deltas.get(0).rmse()));
    assertThat(deltas.get(1).mean()).isCloseTo(0.75 * 0.63683, within(4 * deltas.get(1).rmse()));
  }

  @Test
  void aGreekThatTheModelLacksIsRefusedByName() {
    Job bond =
        Jobs.of(
            "process { type = vasicek, r0 = 0.01, kappa = 0.3, theta = 0.03, sigma = 0.02 }, option { type = zero-coupon-bond, maturity = 4 }");
    assertThatThrownBy(() -> Jobs.PRICER.price(bond.withGreeks(Greek.DELTA)))
        .hasMessageContaining("vasicek has no spot to move, and so no delta");
    Value rho = Jobs.converged(bond.withGreeks(Greek.RHO)).greek(Greek.RHO);
    assertThat(rho.mean()).isCloseTo(-4 * Jobs.closedForm(bond), within(4 * rho.rmse()));
  }
}
