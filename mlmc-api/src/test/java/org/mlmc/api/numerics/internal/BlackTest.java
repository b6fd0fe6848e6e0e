package org.mlmc.api.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mlmc.models.Expectations.integral;
import static org.mlmc.models.Expectations.normalMean;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlackTest {
  @ParameterizedTest
  @CsvSource({
    "1, 100, 0.04",
    "-1, 100, 0.04",
    "1, 60, 0.5",
    "1, 400, 0.04",
    "-1, 25, 0.04",
    "1, 100, 1e-8",
    "-1, 130, 25",
    "1, 0, 0.04"
  })
  void agreesWithQuadratureOfTheDensity(double sign, double strike, double variance) {
    double mean = Math.log(100) - variance / 2;
    double kink = Math.log(strike);
    double value =
        normalMean(
            mean, Math.sqrt(variance), x -> Math.max(0, sign * (Math.exp(x) - strike)), kink);
    double chance = normalMean(mean, Math.sqrt(variance), x -> sign * (x - kink) > 0 ? 1 : 0, kink);
    assertThat(Black.option(sign, 100, strike, variance)).isCloseTo(value, withinPercentage(1e-6));
    assertThat(Black.chance(sign, 100, strike, variance, -1))
        .isCloseTo(chance, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 100, 90, 0, 10",
    "-1, 100, 90, 0, 0",
    "1, 100, 100, 0, 0",
    "-1, 0, 90, 0.04, 90",
    "-1, 100, 0, 0.04, 0"
  })
  void isThePayoffWhereNothingIsUncertain(
      double sign, double forward, double strike, double variance, double payoff) {
    assertThat(Black.option(sign, forward, strike, variance)).isEqualTo(payoff);
  }

  /** exp(d^2 / 2) Phi(d) is the integral over s above 0 of exp(d s - s^2 / 2) / sqrt(2 pi). */
  @ParameterizedTest
  @ValueSource(doubles = {-5, -29.9, -30.1, -60})
  void theScaledTailSurvivesOverflow(double d) {
    double expected =
        integral(s -> Math.exp(d * s - s * s / 2), 0, -40 / d) / Math.sqrt(2 * Math.PI);
    assertThat(Black.scaledCdf(d * d / 2, d)).isCloseTo(expected, withinPercentage(1e-9));
    assertThat(Black.scaledMass(d * d / 2, -d, 1000)).isCloseTo(expected, withinPercentage(1e-9));
  }
}
