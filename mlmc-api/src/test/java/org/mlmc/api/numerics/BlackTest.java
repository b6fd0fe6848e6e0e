package org.mlmc.api.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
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
    double deviation = Math.sqrt(variance);
    double kink = Math.max(-16, Math.log(strike / 100) / deviation + deviation / 2);
    double value =
        integral(
            z -> Normal.density(z) * (100 * Math.exp(deviation * z - variance / 2) - strike),
            kink,
            16 * sign);
    double chance = sign * integral(Normal::density, kink, 16 * sign);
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

  @Property(tries = 300, seed = "1")
  void theImpliedDeviationGivesThePriceBack(
      @ForAll @DoubleRange(min = -6, max = 6) double deviations,
      @ForAll @DoubleRange(min = 0.01, max = 3) double deviation) {
    double strike = 100 * Math.exp(deviations * deviation);
    double value = Black.option(strike >= 100 ? 1 : -1, 100, strike, deviation * deviation);
    assertThat(Black.impliedDeviation(100, strike, value))
        .isCloseTo(deviation, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 90, Double.NaN})
  void aPriceBeyondItsBoundsHasNoImpliedDeviation(double put) {
    assertThat(Black.impliedDeviation(100, 90, put)).isNaN();
  }

  private static double integral(DoubleUnaryOperator f, double from, double to) {
    return new GaussIntegratorFactory()
        .legendre(160, 0, 1)
        .integrate(s -> (to - from) * f.applyAsDouble(from + s * (to - from)));
  }
}
