package org.mlmc.models.cev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.assertMean;
import static org.mlmc.models.Expectations.assertRefused;
import static org.mlmc.models.Expectations.normalMean;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.process.Curve;
import org.mlmc.models.OneStep;
import org.mlmc.models.market.Market;

class CevTest {
  /** Schroder's formula, evaluated outside this project. */
  @ParameterizedTest
  @CsvSource({"1, 100, 0.05, 0.5, 1, 10.45388532872", "-1, 10, 0.02, 0.4, 3, 3.012782830578"})
  void hasTheKnownPricesAtTheMoney(
      double sign, double spot, double rate, double beta, double maturity, double price) {
    assertThat(new Cev(Market.of(spot, rate), 2, beta).european(sign, spot, maturity))
        .hasValueCloseTo(price, within(1e-8));
  }

  /**
   * Quadrature for an absorbed Brownian motion, whose density is that from 10 less that from -10.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 10, 35})
  void atBetaZeroItIsAnAbsorbedBrownianMotion(double strike) {
    DoubleUnaryOperator payoff = x -> Math.max(0, x - strike);
    assertThat(new Cev(Market.of(10, 0), 4, 0).european(1, strike, 4))
        .hasValueCloseTo(
            normalMean(10, 8, payoff, strike) - normalMean(-10, 8, payoff, strike), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"0, 6, 0", "0.4, 2, 0.1", "0.5, 2, -0.1", "0.9, 0.5, 0.05", "1, 0.3, 0.05"})
  void oneExactStepHasTheForwardAndThePuts(double beta, double sigma, double rate) {
    Cev model = new Cev(Market.of(10, rate), sigma, beta);
    double[] prices = OneStep.sample(model.exactScheme(), model, 3)[0];
    assertMean(prices, s -> s, 10 * Math.exp(3 * rate));
    for (double strike : new double[] {4, 10, 20}) {
      assertMean(
          prices,
          s -> model.discount(3) * Math.max(0, strike - s),
          model.european(-1, strike, 3).orElseThrow());
    }
  }

  /**
   * At beta = 1/2 and no growth it is Feller's diffusion, which dies with chance exp(-2 S /
   * (sigma^2 t)).
   */
  @Test
  void absorptionHasFellersChanceAndLimitsTheWeakOrder() {
    Cev model = new Cev(Market.of(10, 0), 2, 0.5);
    assertMean(
        OneStep.sample(model.exactScheme(), model, 3)[0], s -> s == 0 ? 1 : 0, Math.exp(-5.0 / 3));
    assertThat(model.weakOrderLimit(5.0 / 13)).isEqualTo(0.5);
    assertThat(model.weakOrderLimit(5.0 / 14)).isInfinite();
  }

  /**
   * At beta = 0 and far from zero, the price is normal. With no rate for half a year and then 10%,
   * its variance is sigma^2 (e^0.1 / 2 + (e^0.1 - 1) / 0.2).
   */
  @Test
  void followsARateCurve() {
    Curve rate = new Curve(List.of(0.5, 1.0), List.of(0.0, 0.1));
    double deviation = 10 * Math.sqrt(Math.exp(0.1) / 2 + Math.expm1(0.1) / 0.2);
    assertThat(new Cev(new Market(100, rate, Curve.flat(0)), 10, 0).european(1, 100, 1))
        .hasValueCloseTo(
            Math.exp(-0.05)
                * normalMean(100 * Math.exp(0.05), deviation, x -> Math.max(0, x - 100), 100),
            within(1e-8));
  }

  @Test
  void refusesABetaAboveOne() {
    assertRefused(
        () -> new Cev(Market.of(100, 0), 0.2, 1.1),
        "beta: must be a number of at least 0 and at most 1, but is 1.1");
  }

  /**
   * Near beta = 1, Black's volatility at the money is sigma F^(beta - 1) (1 + (1 - beta)^2 v^2 T /
   * 24), with v its first factor.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.96, 0.97, 0.999, 0.999999, 1 - 1e-10})
  void nearBetaOneItIsBlacks(double beta) {
    assertThat(new Cev(Market.of(100, 0), 0.2 * Math.pow(100, 1 - beta), beta).european(1, 100, 1))
        .hasValueCloseTo(
            Black.option(1, 100, 100, Math.pow(0.2 * (1 + Math.pow(0.2 * (1 - beta), 2) / 24), 2)),
            within(1e-6));
  }
}
