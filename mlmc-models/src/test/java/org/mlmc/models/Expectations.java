package org.mlmc.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.mlmc.api.parameter.InvalidJobException;

/** Numerical methods that share nothing with the closed forms, and assertions on samples. */
public final class Expectations {
  /** A right sampler fails a bound of so many standard errors on one seed in 150,000. */
  private static final double STANDARD_ERRORS = 4.5;

  private static final int PANELS = 40;
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);

  private Expectations() {}

  /** The integral of a smooth function, by composite Gauss-Legendre quadrature. */
  public static double integral(DoubleUnaryOperator f, double from, double to) {
    double width = (to - from) / PANELS;
    return IntStream.range(0, PANELS)
        .mapToDouble(k -> width * RULE.integrate(s -> f.applyAsDouble(from + (k + s) * width)))
        .sum();
  }

  /** The mean of f(X) for a normal X, where f is smooth between the given points. */
  public static double normalMean(
      double mean, double deviation, DoubleUnaryOperator f, double... kinks) {
    double[] ends =
        DoubleStream.concat(
                DoubleStream.of(-16, 16), Arrays.stream(kinks).map(x -> (x - mean) / deviation))
            .filter(z -> Math.abs(z) <= 16)
            .sorted()
            .toArray();
    double sum = 0;
    for (int k = 1; k < ends.length; k++) {
      sum +=
          integral(
              z -> Math.exp(-z * z / 2) * f.applyAsDouble(mean + deviation * z),
              ends[k - 1],
              ends[k]);
    }
    return sum / Math.sqrt(2 * Math.PI);
  }

  /** The solution at a time of y' = slope(y) from y = 0, by the classical Runge-Kutta method. */
  public static double[] solve(
      int dimension, UnaryOperator<double[]> slope, double time, int steps) {
    double[] y = new double[dimension];
    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return dimension;
          }

          @Override
          public void computeDerivatives(double t, double[] at, double[] out) {
            System.arraycopy(slope.apply(at), 0, out, 0, dimension);
          }
        };
    new ClassicalRungeKuttaIntegrator(time / steps).integrate(equations, 0, y, time, y);
    return y;
  }

  /** An undiscounted call by Lewis' integral, given u to ln E (S / forward)^(1/2 + i u). */
  public static double lewisCall(
      double forward, double strike, DoubleFunction<Complex> exponent, double reach) {
    DoubleUnaryOperator f =
        u ->
            exponent.apply(u).add(new Complex(0, u * Math.log(forward / strike))).exp().getReal()
                / (u * u + 0.25);
    // With u = s^2, the nodes crowd where the poles are near.
    return forward
        - Math.sqrt(forward * strike)
            / Math.PI
            * integral(s -> 2 * s * f.applyAsDouble(s * s), 0, Math.sqrt(reach));
  }

  /**
   * Asserts the mean of a function of independent samples, to within its standard error's bound.
   */
  public static void assertMean(double[] samples, DoubleUnaryOperator f, double expected) {
    double[] values = Arrays.stream(samples).map(f).toArray();
    double mean = Arrays.stream(values).sum() / values.length;
    double error =
        Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum()) / values.length;
    assertThat(mean).isCloseTo(expected, within(STANDARD_ERRORS * error));
  }

  /** Asserts that input is refused with a message that starts as given. */
  public static void assertRefused(ThrowingCallable call, String message) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidJobException.class)
        .hasMessageStartingWith(message);
  }
}
