package org.mlmc.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.integral;
import static org.mlmc.models.Expectations.normalMean;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quadrature over the last log return, given which the path is a Brownian bridge. */
class FlatModelTest {
  @ParameterizedTest
  @CsvSource({
    "100, 85, 0.03, 0.2",
    "80, 90, 0.03, 0.2",
    "100, 120, -0.04, 0.3",
    "130, 120, 0.03, 0.2",
    "100, 99.99, 0, 0.2",
    "100, 105, 0.05, 0.002",
    "100, 30, 0.03, 0.2",
    "0, 150, 0.03, 1.5"
  })
  void barriersAgreeWithQuadrature(
      double strike, double barrier, double growth, double volatility) {
    FlatModel model = new FlatModel(100, 0.05, growth, volatility, 1.1);
    double side = Math.signum(barrier - 100);
    double level = Math.log(barrier / 100);
    double kink = Math.log(strike / 100);
    for (double sign : new double[] {1, -1}) {
      DoubleUnaryOperator payoff =
          x -> Math.exp(-0.055) * Math.max(0, sign * (100 * Math.exp(x) - strike));
      double in = mean(model, x -> payoff.applyAsDouble(x) * touch(model, level, x), level, kink);
      double vanilla = mean(model, payoff, kink);
      assertThat(model.knockIn(sign, strike, side, barrier))
          .isCloseTo(in, within(1e-7 * in + 1e-50));
      assertThat(model.knockOut(sign, strike, side, barrier)).isCloseTo(vanilla - in, within(1e-8));
    }
    assertThat(model.survival(side, barrier))
        .isCloseTo(1 - mean(model, x -> touch(model, level, x), level), within(1e-9));
  }

  /** The last two rows have rates so negative that the closed form's square root is imaginary. */
  @ParameterizedTest
  @CsvSource({
    "85, 0.05, 0.03, 0.2",
    "120, 0.05, 0.08, 0.2",
    "120, 0, 0.02, 0.2",
    "105, 0.05, 0.05, 0.005",
    "90, -0.03, 0.02, 0.2",
    "101, -0.05, 0.01, 0.2"
  })
  void aRebateAgreesWithQuadratureOfTheFirstPassageDensity(
      double barrier, double rate, double growth, double volatility) {
    double level = Math.log(barrier / 100);
    double square = volatility * volatility;
    DoubleUnaryOperator discountedDensity =
        t ->
            Math.abs(level)
                / Math.sqrt(2 * Math.PI * square * t * t * t)
                * Math.exp(
                    -rate * t - Math.pow(level - (growth - square / 2) * t, 2) / (2 * square * t));
    double expected =
        integral(s -> 8 * s * s * s * discountedDensity.applyAsDouble(2 * Math.pow(s, 4)), 0, 1);
    assertThat(
            new FlatModel(100, rate, growth, volatility, 2).hitValue(Math.signum(level), barrier))
        .isCloseTo(expected, within(1e-9));
  }

  /**
   * The mean of an extreme is the integral of the chance of touching each price beyond the level.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 100, 0.05",
    "-1, 100, 0.05",
    "1, 125, -0.04",
    "-1, 80, 0",
    "1, 100, 5e-9",
    "1, 110, 1e-7"
  })
  void extremesAgreeWithQuadrature(double side, double level, double growth) {
    FlatModel model = new FlatModel(100, 0.05, growth, 0.25, 1);
    double from = Math.log(level / 100);
    double expected =
        level
            + integral(
                b -> 100 * Math.exp(b) * mean(model, x -> touch(model, b, x), b),
                from,
                from + 2.5 * side);
    assertThat(model.expectedExtreme(side, level)).isCloseTo(expected, within(1e-6));
  }

  @Test
  void withoutVolatilityThePathIsTheForward() {
    FlatModel model = new FlatModel(100, 0.05, 0.1, 0, 1);
    double call = Math.exp(-0.05) * 100 * Math.expm1(0.1);
    assertThat(model.knockOut(1, 100, 1, 111)).isCloseTo(call, within(1e-12));
    assertThat(model.knockIn(1, 100, 1, 110)).isCloseTo(call, within(1e-12));
    assertThat(model.knockOut(1, 100, 1, 110)).isZero();
    assertThat(model.hitValue(1, 110)).isCloseTo(1 / Math.sqrt(1.1), within(1e-14));
    assertThat(model.hitValue(1, 111)).isZero();
    assertThat(model.expectedExtreme(1, 100)).isCloseTo(100 * Math.exp(0.1), within(1e-12));
    assertThat(model.expectedExtreme(-1, 100)).isEqualTo(100);
  }

  private static double variance(FlatModel model) {
    return model.volatility() * model.volatility() * model.maturity();
  }

  private static double mean(FlatModel model, DoubleUnaryOperator f, double... kinks) {
    return normalMean(
        model.growth() * model.maturity() - variance(model) / 2,
        Math.sqrt(variance(model)),
        f,
        kinks);
  }

  private static double touch(FlatModel model, double level, double end) {
    return Math.min(1, Math.exp(-2 * level * (level - end) / variance(model)));
  }
}
