package org.mlmc.models.reverting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.lewisCall;
import static org.mlmc.models.Expectations.solve;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.models.market.Market;

class HestonFourierTest {
  /** QuantLib 1.29's Fourier integral. The last two break the Feller condition. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 0.05, 0, 0.04, 5, 0.25, -0.5, 10.45967166462",
    "-1, 2, 0.05, 0.03, 0.09, 2, 0.35, -0.7, 9.686164704729",
    "1, 1, 0.01, 0.02, 0.04, 1.5, 0.8, -0.7, 5.516393046184",
    "1, 10, 0, 0, 0.04, 0.5, 1, -0.9, 13.08467013699"
  })
  void hasTheKnownPricesAtTheMoney(
      double sign,
      double maturity,
      double rate,
      double dividendYield,
      double v0,
      double kappa,
      double sigma,
      double rho,
      double price) {
    Heston model =
        new Heston(
            Market.of(100, rate).withDividendYield(dividendYield),
            v0,
            new Reversion(kappa, 0.04, sigma),
            rho);
    assertThat(model.european(sign, 100, maturity)).hasValueCloseTo(price, within(1e-7));
  }

  /** The Riccati equations, solved by Runge-Kutta, have no branch of a logarithm to choose. */
  @ParameterizedTest
  @CsvSource({
    "150, 1, 2, 0.3, -0.7",
    "60, 1, 0, 0.2, 0",
    "120, 4, 0.1, 0.4, 0.7",
    "100, 1, 2, 1e-7, -0.5",
    "90, 1, 2, 0, -0.5"
  })
  void agreesWithTheRiccatiEquations(
      double strike, double maturity, double kappa, double sigma, double rho) {
    DoubleFunction<Complex> exponent =
        u -> {
          double a = rho * sigma / 2 - kappa;
          double b = rho * sigma * u;
          // The real and imaginary parts of v0's coefficient, and then of its integral.
          double[] end =
              solve(
                  4,
                  y ->
                      new double[] {
                        -(u * u + 0.25) / 2
                            + a * y[0]
                            - b * y[1]
                            + sigma * sigma * (y[0] * y[0] - y[1] * y[1]) / 2,
                        a * y[1] + b * y[0] + sigma * sigma * y[0] * y[1],
                        y[0],
                        y[1]
                      },
                  maturity,
                  200);
          return new Complex(
              0.16 * end[0] + kappa * 0.09 * end[2], 0.16 * end[1] + kappa * 0.09 * end[3]);
        };
    Heston model = new Heston(Market.of(100, 0), 0.16, new Reversion(kappa, 0.09, sigma), rho);
    assertThat(model.european(1, strike, maturity))
        .hasValueCloseTo(lewisCall(100, strike, exponent, 60), within(1e-6));
  }
}
