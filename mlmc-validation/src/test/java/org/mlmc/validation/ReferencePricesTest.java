package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Job;
import org.mlmc.core.Result;

class ReferencePricesTest {
  @ParameterizedTest
  @MethodSource("org.mlmc.validation.Reference#all")
  void theDefaultMethodGivesTheReference(Reference reference) {
    Result result =
        Jobs.converged(
            reference
                .job()
                .withTolerance(
                    reference.tolerance() * (reference.name().endsWith("broken-10y") ? 3 : 1)));
    assertThat(reference.miss(result)).isLessThanOrEqualTo(4 * result.rmse());
    result
        .closedForm()
        .ifPresent(
            price ->
                assertThat(price)
                    .isCloseTo(
                        reference.price(),
                        within(reference.uncertainty() + 1e-9 * reference.price())));
    reference
        .derivatives()
        .forEach(
            own ->
                assertThat(own.miss(result))
                    .as(own.name())
                    .isLessThanOrEqualTo(4 * own.estimate().apply(result).rmse()));
  }

  static List<Reference> underGbm() throws IOException {
    return Reference.matching("(core|contracts)/.*");
  }

  @ParameterizedTest
  @MethodSource("underGbm")
  void stratifiedMilsteinGivesTheReference(Reference reference) {
    Job job =
        reference
            .job()
            .with("scheme", "milstein")
            .with("wiener", "stratified")
            .with("estimator", "mlmc");
    Result result = Jobs.converged(job.withTolerance(3 * reference.tolerance()));
    assertThat(reference.miss(result)).isLessThanOrEqualTo(12 * reference.tolerance());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme = euler",
        "scheme = giles-szpruch",
        "scheme = ninomiya-victoir",
        "scheme = quadratic-exponential",
        "estimator = mlmc-regression"
      })
  void theHestonCallHoldsUnderEachMethod(String method) {
    Jobs.assertPrice(Jobs.of(Jobs.HESTON + Jobs.CALL + "tolerance = 0.02, " + method), 10.459672);
  }

  @Test
  void theBoundsOnTheBestOfTwoEncloseThePublishedPrice() {
    Result result =
        Jobs.converged(
            Jobs.of(
                """
                process { type = multi-gbm, rate = 0.05, correlation = [[1, 0], [0, 1]]
                  assets = [{ spot = 100, volatility = 0.2, dividend-yield = 0.1 }, { spot = 100, volatility = 0.2, dividend-yield = 0.1 }] }
                option { type = bermudan, right = call, strike = 100, maturity = 3, exercise = 9, of = best }
                tolerance = 0.05
                """));
    Value upper = result.upperBound().orElseThrow();
    // The published figure has two decimals.
    assertThat(result.price() - 3 * result.standardError()).isLessThan(13.905);
    assertThat(upper.mean() + 3 * upper.standardError()).isGreaterThan(13.895);
    assertThat(upper.mean() - result.price()).isBetween(0.0, 0.1);
  }

  /** A standard case of the finite-difference literature, whose price is given as 0.5200. */
  @Test
  void anAmericanPutUnderHeston() {
    Jobs.assertPrice(
        Jobs.of(
            """
            process { type = heston, spot = 10, rate = 0.1, v0 = 0.0625, kappa = 5, theta = 0.16, sigma = 0.9, rho = 0.1 }
            option { type = american, right = put, strike = 10, maturity = 0.25 }
            tolerance = 0.003
            """),
        0.5200);
  }
}
