package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.mlmc.api.estimator.Status;
import org.mlmc.app.input.Source;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

/** Jobs written as HOCON, and a pricer for them. */
final class Jobs {
  static final Pricer PRICER = Pricer.create();
  static final String GBM = "process { type = gbm, spot = 100, rate = 0.05, volatility = 0.2 }, ";
  static final String HESTON =
      "process { type = heston, spot = 100, rate = 0.05, v0 = 0.04, kappa = 5, theta = 0.04, sigma = 0.25, rho = -0.5 }, ";
  static final String BATES =
      HESTON
          + "process { type = bates, jump-intensity = 1, jump-mean = -0.1, jump-volatility = 0.15 }, ";
  static final String SABR =
      "process { type = sabr, spot = 100, rate = 0.05, alpha = 2, beta = 0.5, nu = 0.4, rho = -0.3 }, ";
  static final String SMILE =
      "process { type = local-volatility, spot = 100, rate = 0.05, surface { maturities = [0.5, 1], strikes = [80, 100, 120], implied = [[0.26, 0.21, 0.19], [0.25, 0.22, 0.2]] } }, ";

  static final String LOGNORMAL =
      sde("S = 100", "volatility = 0.2", "dS = rate * S * dt + volatility * S * dW");
  static final String SQUARE_ROOT =
      sde(
              "S = 100, v = 0.04",
              "kappa = 5, theta = 0.04, sigma = 0.25, rho = -0.5",
              "dS = rate * S * dt + sqrt(v) * S * dW1; dv = kappa * (theta - v) * dt + sigma * sqrt(v) * (rho * dW1 + sqrt(1 - rho ^ 2) * dW2)")
          + "process.non-negative = [v], ";

  /** The rate is Ho and Lee's, without a drift. */
  static final String HYBRID =
      sde(
              "S = 100, r = 0.05",
              "volatility = 0.2, eta = 0.02, rho = 0.4",
              "dS = r * S * dt + volatility * S * dW1; dr = eta * (rho * dW1 + sqrt(1 - rho ^ 2) * dW2)")
          + "process.short-rate = r, ";

  static final String CALL =
      "option { type = european, right = call, strike = 100, maturity = 1 }, ";
  static final String BARRIER = "option { type = barrier, knock = down-out, barrier = 85 }";

  private Jobs() {}

  static String sde(String state, String terms, String equations) {
    return "process { type = sde, rate = 0.05, state { "
        + state
        + " }, terms { "
        + terms
        + " }, equations = \""
        + equations
        + "\" }, ";
  }

  /** An at-the-money call under GBM, with some HOCON laid over it. */
  static Job call(String changes) {
    return of(GBM + CALL + changes);
  }

  @SuppressWarnings("unchecked")
  static Job of(String hocon) {
    return Job.of((Map<String, Object>) Source.parse("job", "{" + hocon + "}", "the test"));
  }

  static Result converged(Job job) {
    Result result = PRICER.price(job);
    assertThat(result.status()).as("%s", job).isEqualTo(Status.CONVERGED);
    return result;
  }

  static void assertPrice(Job job, double expected) {
    Result result = converged(job);
    assertThat(result.price())
        .as("%s", job)
        .isCloseTo(expected, within(4 * result.rmse() + 1e-11 * Math.abs(expected)));
  }

  static double closedForm(Job job) {
    ResolvedJob resolved = PRICER.registry().resolve(job);
    return resolved.option().closedForm(resolved.process()).orElseThrow();
  }
}
