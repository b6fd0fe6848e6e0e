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
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Step;
import org.mlmc.api.feature.Tracker;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Option;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Result;
import org.mlmc.validation.reference.References;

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
    if (greek == Greek.THETA && job.toString().contains("asian")) {
      // The average accrues, which a shorter maturity does not give. Black and Scholes' equation
      // does.
      return 0.05 * (Jobs.closedForm(job) - 100 * exact(job, Greek.DELTA))
          - 200 * exact(job, Greek.GAMMA);
    }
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

  /** Daily fixings give -10.27. The value is by Vecer's equation. */
  @Test
  void aContinuousAverageAccruesAtTheSpot() {
    Value theta =
        Jobs.converged(
                Jobs.call(
                    "process { rate = 0.04, volatility = 0.25 }, option.type = asian, greeks = [theta]"))
            .greek(Greek.THETA);
    assertThat(theta.mean()).isCloseTo(-10.291, within(4 * theta.rmse()));
  }

  /**
   * Time shortens the first return alone: theta is r V - e^(-rT) (sigma^2 + 2 m^2 h), in variance
   * points.
   */
  @Test
  void thetaLeavesAFeaturesThinnableDatesOnTheGrid() {
    List<Double> dates = List.of(0.25, 0.5, 0.75, 1.0);
    Feature squaredReturns =
        new Feature() {
          @Override
          public List<Double> thinnableDates() {
            return dates;
          }

          @Override
          public double weakOrder(boolean exactBridge) {
            return Double.POSITIVE_INFINITY;
          }

          @Override
          public Tracker tracker(int capacity) {
            double[] last = new double[capacity];
            return new Tracker() {
              @Override
              public void start(Step today, double[][] out) {
                Rows.copy(today.logPrice(0), last, today.size());
                Rows.fill(0, out[0], today.size());
              }

              @Override
              public void advance(Step step, double[][] out) {
                if (dates.contains(step.endTime())) {
                  Rows.add(-1, step.logPrice(0), last, step.size());
                  Rows.addProduct(last, last, out[0], step.size());
                  Rows.copy(step.logPrice(0), last, step.size());
                }
              }
            };
          }
        };
    Job job =
        Jobs.call("greeks = [theta]")
            .with("option", Option.paying(1, squaredReturns, sum -> 1e4 * sum));
    Value theta = Jobs.converged(job).greek(Greek.THETA);
    double squaredDrift = 0.03 * 0.03 * 0.25;
    double exact = 1e4 * Math.exp(-0.05) * (0.05 * (0.04 + squaredDrift) - 0.04 - 2 * squaredDrift);
    assertThat(theta.mean()).isCloseTo(exact, within(4 * theta.rmse()));
  }

  @Test
  void aGreekWithNoFiniteValueHasNone() {
    Result result = Jobs.converged(Jobs.call("option.maturity = 0, greeks = [gamma, rho, theta]"));
    assertThat(result.greek(Greek.GAMMA).mean()).isNaN();
    assertThat(result.greek(Greek.THETA).mean()).isNaN();
    assertThat(result.greek(Greek.RHO).mean()).isZero();
    assertThat(result.warnings())
        .hasSize(2)
        .first()
        .asString()
        .startsWith("gamma has no finite value");
    Result beside =
        Jobs.converged(Jobs.call("option { maturity = 0, strike = 99.995 }, greeks = [gamma]"));
    assertThat(beside.greek(Greek.GAMMA).mean()).isCloseTo(0, within(1e-4));
  }

  /**
   * The spot's bump ends far smaller than usual, and the rate's with it, so few paths cross the
   * barrier.
   */
  @Test
  void aGreekOfAPayoffThatJumpsAllowsForCrossingsNotYetSeen() {
    Job job =
        Jobs.call(
            "process { rate = 0.064, volatility = 0.26 }, option { type = barrier, maturity = 0.05, strike = 102, knock = up-out, barrier = 100.7, rebate = 2, monitoring = 252 }, estimator = mlmc, wiener = sobol, greeks = [gamma, rho], max-cost = 2e7");
    assertThat(Claim.of("", Jobs.PRICER.price(job), References.of(job.tree()).orElseThrow()))
        .isNotEmpty()
        .allMatch(claim -> claim.error() < 4);
  }
}
