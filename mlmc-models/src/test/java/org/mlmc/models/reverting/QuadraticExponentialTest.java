package org.mlmc.models.reverting;

import static org.mlmc.models.Expectations.assertMean;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.models.OneStep;
import org.mlmc.models.market.Market;

class QuadraticExponentialTest {
  @ParameterizedTest
  @CsvSource({"0.25, -0.5", "1, -0.9", "0.5, 0.3", "0.3, -1"})
  void oneLongStepKeepsTheForwardAndTwoMomentsOfTheVariance(double sigma, double rho) {
    Heston model = new Heston(Market.of(100, 0.05), 0.04, new Reversion(1, 0.04, sigma), rho);
    double[][] x = OneStep.sample(new QuadraticExponential(), model, 1);
    assertMean(x[0], Math::exp, 100 * Math.exp(0.05));
    assertMean(x[1], v -> v, 0.04);
    assertMean(x[1], v -> (v - 0.04) * (v - 0.04), -0.02 * sigma * sigma * Math.expm1(-2));
  }

  /** Over 0.01 years, what is of higher order is a third of the standard error or less. */
  @Test
  void aShortStepHasTheModelsCovariance() {
    Heston model = new Heston(Market.of(1, 0.02), 0.04, new Reversion(0.2, 0.04, 0.3), -0.7);
    double[][] x = OneStep.sample(new QuadraticExponential(), model, 0.01);
    assertMean(x[0], log -> log * log, 0.04 * 0.01);
    assertMean(OneStep.products(x[0], 0, x[1], 0.04), p -> p, -0.7 * 0.3 * 0.04 * 0.01);
  }
}
