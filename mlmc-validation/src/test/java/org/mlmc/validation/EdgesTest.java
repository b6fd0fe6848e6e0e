package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Option;
import org.mlmc.core.Job;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;
import org.mlmc.models.contract.Lookback;
import org.mlmc.models.contract.Right;
import org.mlmc.models.lognormal.Gbm;

/** Degenerate jobs, budgets, and what a status may claim. */
class EdgesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "process.volatility = 0",
        "option.maturity = 0",
        "process.rate = 0",
        "process.dividend-yield = 0.05",
        "option.strike = 0",
        "process { rate = -0.03, dividend-yield = -0.02 }",
        "process { volatility = 0, rate = -0.2 }"
      })
  void closedFormsAndSimulationAgreeInTheLimits(String limit) {
    for (String option :
        List.of(
            "european",
            "digital",
            "digital, payout = asset",
            "asian, average = geometric",
            "lookback",
            "barrier, knock = down-out, barrier = 85, rebate = 2",
            "barrier, knock = up-in, barrier = 103")) {
      for (String right : List.of("call", "put")) {
        Job job =
            Jobs.call(
                "tolerance = 0.01, option { strike = 101, right = "
                    + right
                    + ", type = "
                    + option
                    + " }, "
                    + limit);
        Jobs.assertPrice(job, Jobs.closedForm(job));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "process { type = merton, jump-intensity = 0, jump-mean = -0.1, jump-volatility = 0.2 }",
        "process { type = heston, volatility = null, v0 = 0.04, kappa = 0, theta = 0.3, sigma = 0, rho = -0.5 }",
        "process { type = cev, volatility = null, sigma = 0.2, beta = 1 }"
      })
  void richerModelsReduceToBlackScholes(String model) {
    assertThat(Jobs.closedForm(Jobs.call(model))).isCloseTo(10.45058357219, within(1e-9));
    Jobs.assertPrice(Jobs.call(model + ", tolerance = 0.02, " + Jobs.BARRIER), 9.949270308634);
  }

  @Test
  void theExactCirTransitionPricesABond() {
    Job job =
        Jobs.of(
            "process { type = cir, r0 = 0.1, kappa = 0.1, theta = 0.1, sigma = 0.5 }, option { type = zero-coupon-bond, maturity = 5 }, scheme = exact, tolerance = 0.002");
    Jobs.assertPrice(job, 0.731012485561);
    assertThatThrownBy(() -> Jobs.PRICER.price(job.with("wiener", "sobol")))
        .hasMessageContaining("These fit: pseudo-random");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "option.type = digital",
        "option.strike = 0",
        "option { type = asian, monitoring = 1 }",
        "option { type = barrier, knock = down-in, barrier = 105 }"
      })
  void noJobIsPricedByItsOwnClosedForm(String changes) {
    assertThat(Jobs.converged(Jobs.call(changes + ", control-variates = true")).standardError())
        .isGreaterThan(1e-6);
  }

  @Test
  void aTypedJobIsTheNamedOne() {
    Job typed =
        Job.of(Gbm.of(100, 0.05, 0.2), Lookback.floating(Right.CALL, 1).withRunningExtreme(90))
            .withImportanceSampling(Switch.TRUE)
            .withMaxTime(Duration.ofMillis(90_500));
    Result named =
        Jobs.converged(
            Jobs.call(
                "option { type = lookback, strike = floating, running-extreme = 90 }, importance-sampling = true"));
    Result result = Jobs.converged(typed);
    assertThat(result.levels()).isEqualTo(named.levels());
    assertThat(result.job().tree())
        .containsEntry("max-time", 90.5)
        .containsEntry("importance-sampling", "true");
  }

  @Test
  void aBudgetThatEndsBeforeTheTailsAreSurveyedGivesAPriceButNoConvergence() {
    Result result = Jobs.PRICER.price(Jobs.call("tolerance = 5, max-cost = 300"));
    assertThat(result.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
    assertThat(result.price()).isCloseTo(10.450584, within(4 * result.rmse()));
  }

  @Test
  void statusesSayWhatHappened() {
    assertThat(
            Jobs.PRICER
                .price(
                    Jobs.call(
                        "scheme = euler, estimator { type = mlmc, max-level = 2 }, tolerance = 0.02"))
                .status())
        .isEqualTo(Status.LEVEL_LIMIT);
    assertThat(
            Jobs.PRICER
                .price(Jobs.call("estimator = mc, tolerance = 1e-7, max-time = 50ms"))
                .status())
        .isEqualTo(Status.BUDGET_EXHAUSTED);
    assertThat(Jobs.PRICER.price(Jobs.call("max-cost = 1")).price()).isNaN();
    Result fixed =
        Jobs.PRICER.price(
            Jobs.call("scheme = euler, estimator { type = mc, steps = 3, samples = 1001 }"));
    assertThat(List.of(fixed.status(), fixed.cost(), fixed.bias()))
        .containsExactly(Status.FIXED, 3003L, OptionalDouble.empty());
    assertThat(fixed.warnings()).singleElement().asString().contains("bias is not known");
  }

  @Test
  void anInterruptGivesTheResultSoFarAndNoThreadIsLeft() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Thread caller = Thread.currentThread();
    try (Pricer pricer = Pricer.builder().threads(4).build()) {
      Result result =
          pricer.price(
              Jobs.call("estimator = mc, tolerance = 1e-7"),
              progress -> {
                if (progress.cost() > 1e6) {
                  caller.interrupt();
                }
              });
      assertThat(Thread.interrupted()).isTrue();
      assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
      assertThat(result.price()).isCloseTo(10.450584, within(4 * result.rmse()));
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> thread.getName().equals("mlmc-helper"))
        .isSubsetOf(before);
  }

  @Test
  void aPayoffThatIsNotANumberIsNamed() {
    Job job =
        Jobs.call("")
            .with("option", Option.paying(1, Features.price(0, 1), s -> Math.log(s - 100)));
    assertThatThrownBy(() -> Jobs.PRICER.price(job))
        .isInstanceOf(PluginException.class)
        .hasMessageContaining("the option")
        .hasMessageContaining("NaN");
  }

  @Test
  void anAssetThatTheModelLacksIsTheOptionsFault() {
    Job job = Jobs.call("").with("option", Option.paying(1, Features.price(3, 1), s -> s));
    assertThatThrownBy(() -> Jobs.PRICER.price(job))
        .isInstanceOf(PluginException.class)
        .hasMessageStartingWith("the option")
        .hasMessageContaining("asks for asset 3, but the process has 1");
  }

  @Test
  void aTypedJobSaysThatItBypassesTheBackend() {
    try (Pricer pricer = Pricer.builder().backend(round -> {}).build()) {
      Result result =
          pricer.price(Job.of(Gbm.of(100, 0.05, 0.2), Lookback.floating(Right.CALL, 1)));
      assertThat(result.warnings()).singleElement().asString().contains("ran on local threads");
    }
  }

  @Test
  void aCorrelationTooSmallToSquareIsZero() {
    String asset = "{ spot = 100, volatility = 0.2 }";
    String job =
        "process { type = multi-gbm, rate = 0.05, assets = ["
            + String.join(",", asset, asset, asset)
            + "], correlation = [[1, X, X], [X, 1, X], [X, X, 1]] }, option { type = rainbow, of = best, right = call, strike = 100, maturity = 1 }";
    assertThat(Jobs.converged(Jobs.of(job.replace("X", "1e-160"))).price())
        .isEqualTo(Jobs.converged(Jobs.of(job.replace("X", "0"))).price());
  }
}
