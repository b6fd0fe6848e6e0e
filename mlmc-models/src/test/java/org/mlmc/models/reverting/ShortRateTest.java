package org.mlmc.models.reverting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.assertMean;
import static org.mlmc.models.Expectations.assertRefused;
import static org.mlmc.models.Expectations.integral;
import static org.mlmc.models.Expectations.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.models.OneStep;
import org.mlmc.models.formula.Formulas;

class ShortRateTest {
  /** The values of kappa lie on both sides of each change from a series to a closed form. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0.1, 5",
    "0.1, 0.5, 5",
    "0, 0.05, 5",
    "0, 0, 5",
    "2, 0, 5",
    "1, 1e-9, 5",
    "1.9e-4, 0.1, 5",
    "2.1e-4, 0.1, 5",
    "1.9e-3, 0.1, 5",
    "2.1e-3, 0.1, 5",
    "8, 0.3, 100"
  })
  void bondsAgreeWithRungeKuttaOnTheRiccatiEquations(double kappa, double sigma, double maturity) {
    Reversion reversion = new Reversion(kappa, 0.05, sigma);
    double half = sigma * sigma / 2;
    double[] cir =
        solve(
            2,
            y -> new double[] {1 - kappa * y[0] - half * y[0] * y[0], -kappa * 0.05 * y[0]},
            maturity,
            2000);
    double[] vasicek =
        solve(
            2,
            y -> new double[] {1 - kappa * y[0], half * y[0] * y[0] - kappa * 0.05 * y[0]},
            maturity,
            2000);
    assertThat(Cir.of(0.03, reversion).bond(maturity))
        .hasValueCloseTo(Math.exp(cir[1] - 0.03 * cir[0]), within(1e-9));
    assertThat(Vasicek.of(-0.01, reversion).bond(maturity))
        .hasValueCloseTo(Math.exp(vasicek[1] + 0.01 * vasicek[0]), within(1e-9));
  }

  /** The covariances are those of Ito integrals, by quadrature. */
  @Test
  void vasiceksExactStepHasTheJointLawOfTheRateAndItsIntegral() {
    Vasicek model = Vasicek.of(0.01, new Reversion(2, 0.05, 0.2));
    double[][] x = OneStep.sample(model.exactScheme(), model, 2);
    DoubleUnaryOperator path = t -> 0.05 - 0.04 * Math.exp(-2 * t);
    double[] means = {path.applyAsDouble(2), integral(path, 0, 2)};
    List<DoubleUnaryOperator> kernels =
        List.of(t -> 0.2 * Math.exp(-2 * t), t -> -0.1 * Math.expm1(-2 * t));
    for (int i = 0; i < 2; i++) {
      assertMean(x[i], v -> v, means[i]);
      for (int j = 0; j <= i; j++) {
        DoubleUnaryOperator f = kernels.get(i);
        DoubleUnaryOperator g = kernels.get(j);
        assertMean(
            OneStep.products(x[i], means[i], x[j], means[j]),
            v -> v,
            integral(t -> f.applyAsDouble(t) * g.applyAsDouble(t), 0, 2));
      }
    }
    double[] discounts = new double[x[1].length];
    model.pathDiscount(x, discounts, discounts.length);
    assertMean(discounts, d -> d, model.bond(2).orElseThrow());
  }

  /**
   * The rows reach both branches of the moment match, and both ways of finding a Poisson number.
   */
  @ParameterizedTest
  @CsvSource({"0.03, 0.1, 1", "0.03, 0.6, 1", "0, 0.3, 0.5", "0.1, 0.1, 0.05"})
  void bothOfCirsStepsHaveTheMomentsOfItsDifferentialEquations(double r0, double sigma, double h) {
    Cir model = Cir.of(r0, new Reversion(0.5, 0.05, sigma));
    // The change in the mean, the variance, and the mean of the integral.
    double[] m =
        solve(
            3,
            y ->
                new double[] {
                  0.5 * (0.05 - r0 - y[0]), sigma * sigma * (r0 + y[0]) - y[1], r0 + y[0]
                },
            h,
            100);
    for (Scheme scheme : List.of(model.exactScheme(), new QuadraticExponential())) {
      double[][] x = OneStep.sample(scheme, model, h);
      assertThat(Arrays.stream(x[0]).min().orElseThrow()).isNotNegative();
      assertMean(x[0], r -> r, r0 + m[0]);
      assertMean(x[0], r -> Math.pow(r - r0 - m[0], 2), m[1]);
      assertMean(x[1], v -> v, m[2]);
    }
  }

  /** Two moments do not fix a law: the moment match fails this. */
  @Test
  void cirsExactStepHasTheLaplaceTransformOfANoncentralChiSquared() {
    Cir model = Cir.of(0.03, new Reversion(0.5, 0.05, 0.6));
    double denominator = 1 + 300 * 0.36 * -Math.expm1(-0.5);
    assertMean(
        OneStep.sample(model.exactScheme(), model, 1)[0],
        r -> Math.exp(-300 * r),
        Math.pow(denominator, -0.05 / 0.36) * Math.exp(-9 * Math.exp(-0.5) / denominator));
  }

  @Test
  void rhoMovesTheWholeRateAndVegaMovesSigma() {
    Cir model = Cir.of(0.03, new Reversion(0.5, 0.05, 0.125));
    assertThat(Formulas.of(model.shifted(RiskFactor.RATE, 0, 0.01).orElseThrow()).bond(5))
        .hasValueCloseTo(Math.exp(-0.05) * model.bond(5).orElseThrow(), within(1e-15));
    assertThat(Formulas.of(model.shifted(RiskFactor.VOLATILITY, 0, 0.125).orElseThrow()).bond(5))
        .isEqualTo(Cir.of(0.03, new Reversion(0.5, 0.05, 0.25)).bond(5));
    assertThat(model.shifted(RiskFactor.SPOT, 0, 1)).isEmpty();
  }

  @Test
  void cirRefusesWhatWouldMakeItsRateNegative() {
    assertRefused(
        () -> Cir.of(-0.01, new Reversion(1, 0.05, 0.1)), "r0: must be a number of at least 0");
    assertRefused(
        () -> Cir.of(0.01, new Reversion(1, -0.05, 0.1)), "theta: must be a number of at least 0");
    assertThat(Cir.of(0.01, new Reversion(1, 0.04, 0.39)).flowObjection()).isEmpty();
    assertThat(Cir.of(0.01, new Reversion(1, 0.04, 0.41)).flowObjection()).isPresent();
  }
}
