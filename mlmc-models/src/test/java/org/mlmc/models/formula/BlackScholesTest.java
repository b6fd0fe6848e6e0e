package org.mlmc.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.normalMean;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.process.Curve;
import org.mlmc.models.market.Market;

class BlackScholesTest {
  private static final BlackScholes MODEL =
      new BlackScholes(
          new Market(100, new Curve(List.of(0.5, 2.0), List.of(0.02, 0.06)), Curve.flat(0.01)),
          new Curve(List.of(0.25, 2.0), List.of(0.4, 0.2)));
  private static final double DISCOUNT = Math.exp(-0.04);

  @ParameterizedTest
  @CsvSource({"1, 100", "-1, 100", "1, 170", "-1, 55"})
  void europeansAndDigitalsAgreeWithQuadrature(double sign, double strike) {
    double kink = Math.log(strike);
    double deviation = Math.sqrt(variance(1));
    double cash =
        DISCOUNT * normalMean(logMean(1), deviation, x -> sign * (x - kink) > 0 ? 1 : 0, kink);
    double asset =
        DISCOUNT
            * normalMean(logMean(1), deviation, x -> sign * (x - kink) > 0 ? Math.exp(x) : 0, kink);
    assertThat(MODEL.digital(sign, strike, 1, false)).isCloseTo(cash, within(1e-11));
    assertThat(MODEL.digital(sign, strike, 1, true)).isCloseTo(asset, within(1e-10));
    assertThat(MODEL.european(sign, strike, 1))
        .isCloseTo(sign * (asset - strike * cash), within(1e-10));
  }

  @Test
  void isFlatOnlyUpToItsFirstBreak() {
    assertThat(MODEL.flat(0.25)).contains(new FlatModel(100, 0.02, 0.01, 0.4, 0.25));
    assertThat(MODEL.flat(0.26)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void geometricAsiansAgreeWithTheCovarianceOfTheirFixings(double sign) {
    List<Double> midpoints = IntStream.range(0, 600).mapToObj(k -> (k + 0.5) / 600).toList();
    for (OptionalDouble strike : List.of(OptionalDouble.of(98), OptionalDouble.empty())) {
      for (List<Double> dates :
          List.of(List.of(0.25, 0.5, 0.75, 1.0), List.of(0.0, 0.1, 0.7), List.of(0.6))) {
        for (List<Double> past : List.of(List.<Double>of(), List.of(90.0, 115.0))) {
          assertThat(MODEL.geometricAsian(sign, strike, 1, Monitoring.on(dates), past))
              .as("%s after %s", dates, past)
              .isCloseTo(asian(sign, strike, dates, past), within(1e-9));
        }
      }
      // The midpoint rule's error is of the order of the price over 600^2.
      assertThat(MODEL.geometricAsian(sign, strike, 1, Monitoring.continuous(), List.of()))
          .isCloseTo(asian(sign, strike, midpoints, List.of()), within(3e-5));
    }
  }

  /**
   * Sums the covariance matrix, and integrates over ln G, or over ln (S / G) if the strike floats.
   */
  private static double asian(
      double sign, OptionalDouble strike, List<Double> dates, List<Double> past) {
    double count = dates.size() + past.size();
    double mean = past.stream().mapToDouble(Math::log).sum() / count;
    double own = 0;
    double withLast = 0;
    for (double s : dates) {
      mean += logMean(s) / count;
      withLast += variance(s) / count;
      for (double t : dates) {
        own += variance(Math.min(s, t)) / (count * count);
      }
    }
    if (strike.isPresent()) {
      double k = strike.getAsDouble();
      return DISCOUNT
          * normalMean(
              mean, Math.sqrt(own), x -> Math.max(0, sign * (Math.exp(x) - k)), Math.log(k));
    }
    // With G as the numeraire, the mean of ln (S / G) moves by its covariance with ln G.
    return DISCOUNT
        * Math.exp(mean + own / 2)
        * normalMean(
            logMean(1) - mean + withLast - own,
            Math.sqrt(variance(1) + own - 2 * withLast),
            x -> Math.max(0, sign * Math.expm1(x)),
            0);
  }

  private static double variance(double t) {
    return 0.04 * t + 0.12 * Math.min(t, 0.25);
  }

  private static double logMean(double t) {
    return Math.log(100) + 0.05 * t - 0.04 * Math.min(t, 0.5) - variance(t) / 2;
  }
}
