package org.mlmc.models.lognormal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.assertMean;
import static org.mlmc.models.Expectations.assertRefused;
import static org.mlmc.models.Expectations.lewisCall;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.models.OneStep;
import org.mlmc.models.cev.Cev;
import org.mlmc.models.formula.Formulas;
import org.mlmc.models.market.Market;
import org.mlmc.models.reverting.Heston;
import org.mlmc.models.reverting.Reversion;

class LognormalTest {
  private static final Gbm GBM = Gbm.of(100, 0.05, 0.2);

  @ParameterizedTest
  @CsvSource({
    "100, 1, -0.1, 0.15",
    "100, 800, 0, 0.005",
    "160, 0.01, 1, 0.5",
    "60, 3, -0.4, 0",
    "100, 0, -0.1, 0.15"
  })
  void mertonsSeriesAgreesWithFourierInversion(
      double strike, double intensity, double mean, double deviation) {
    double square = deviation * deviation;
    DoubleFunction<Complex> exponent =
        u -> {
          Complex z = new Complex(0.5, u);
          Complex jump = z.multiply(square / 2).add(mean).multiply(z).exp();
          return jump.subtract(1)
              .subtract(z.multiply(Math.expm1(mean + square / 2)))
              .multiply(intensity)
              .subtract(0.02 * (u * u + 0.25));
        };
    double call = Math.exp(-0.05) * lewisCall(100 * Math.exp(0.05), strike, exponent, 50);
    Merton model = Merton.of(GBM, intensity, mean, deviation);
    assertThat(model.european(1, strike, 1)).hasValueCloseTo(call, within(1e-8));
    assertThat(model.european(-1, strike, 1))
        .hasValueCloseTo(call - 100 + strike * Math.exp(-0.05), within(1e-8));
  }

  @Test
  void anExactStepWithItsJumpsHasMertonsPrice() {
    Merton model = Merton.of(GBM, 2, -0.2, 0.15);
    double[][] x = OneStep.sample(model.exactScheme(), model, 0.5);
    int n = x[0].length;
    double[][] uniforms = new double[model.jumpUniforms()][n];
    RandomStream random = new RandomStream(3);
    Arrays.stream(uniforms).forEach(row -> random.uniforms(row, n));
    double[] sizes = new double[n];
    model.jumpSizes().add(0, 0.5, uniforms, sizes, n);
    ((Jumps) model.exactScheme().coordinates(model)).jump(sizes, x, n);
    assertMean(sizes, size -> size == 0 ? 0 : 1, model.jumpChance(0.5));
    assertMean(x[0], Math::exp, 100 * Math.exp(0.025));
    assertMean(
        x[0],
        log -> Math.exp(-0.025) * Math.max(0, 90 - Math.exp(log)),
        model.european(-1, 90, 0.5).orElseThrow());
  }

  @Test
  void aCashDividendTakesNoMoreThanThePriceAndEndsTheClosedForms() {
    Gbm model = GBM.withCashDividends(List.of(new CashDividend(0.25, 0), new CashDividend(0.5, 3)));
    double[][] prices = {{10, 2}};
    double[][] logs = {{Math.log(10)}};
    model.payDividend(0, prices, 2);
    ((Dividends) model.exactScheme().coordinates(model)).payDividend(0, logs, 1);
    assertThat(model.dividendTimes()).containsExactly(0.5);
    assertThat(prices[0]).containsExactly(7, 0);
    assertThat(logs[0][0]).isCloseTo(Math.log(7), within(1e-12));
    assertThat(model.european(1, 100, 0.4)).isEqualTo(GBM.european(1, 100, 0.4));
    assertThat(model.european(1, 100, 0.5)).isEmpty();
    assertThat(model.prepaidForward(0, 0.4)).hasValueCloseTo(100.0, within(1e-12));
    assertThat(model.prepaidForward(0, 0.5)).isEmpty();
    assertThat(model.blackScholes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"SPOT, 100.125, 0.05, 0.2", "RATE, 100, 0.175, 0.2", "VOLATILITY, 100, 0.05, 0.325"})
  void aBumpMovesOneFactor(RiskFactor factor, double spot, double rate, double volatility) {
    double expected = Gbm.of(spot, rate, volatility).european(1, 95, 2).orElseThrow();
    for (Process model :
        List.of(
            GBM,
            new Cev(Market.of(100, 0.05), 0.2, 1),
            new Heston(Market.of(100, 0.05), 0.04, new Reversion(0, 0, 0), 0))) {
      assertThat(Formulas.of(model.shifted(factor, 0, 0.125).orElseThrow()).european(1, 95, 2))
          .hasValueCloseTo(expected, within(1e-11));
    }
  }

  @Test
  void everyCurveGivesItsBreaksToTheGrid() {
    DoubleFunction<Curve> changingAt = t -> new Curve(List.of(t, 9.0), List.of(0.1, 0.2));
    Gbm model =
        Gbm.of(new Market(100, changingAt.apply(1), changingAt.apply(2)), changingAt.apply(3));
    assertThat(model.breakTimes()).containsExactlyInAnyOrder(1.0, 2.0, 3.0);
  }

  @Test
  void aRefusalNamesTheKey() {
    assertRefused(() -> Gbm.of(0, 0.05, 0.2), "spot: must be a number above 0, but is 0");
    assertRefused(() -> Gbm.of(100, 0.05, -0.2), "volatility: must be a number of at least 0");
    assertRefused(
        () -> Merton.of(GBM, 1, 101, 0),
        "jump-mean: must be a number of at least -100 and at most 100");
    assertRefused(
        () -> GBM.withCashDividends(List.of(new CashDividend(1, 1), new CashDividend(0.5, 1))),
        "cash-dividends[1]: times must be sorted");
  }
}
