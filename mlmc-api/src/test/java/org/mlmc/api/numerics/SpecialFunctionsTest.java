package org.mlmc.api.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

/** Each fast function against a reference, over its whole range. */
class SpecialFunctionsTest {
  private static double cdf(double x) {
    return 0.5 * Erf.erfc(-x / Math.sqrt(2));
  }

  /**
   * One Newton step from x on the reference distribution function: the error of x as a quantile.
   */
  private static double quantileError(double u, double x) {
    double tail = u < 0.5 ? cdf(x) - u : 1 - u - cdf(-x);
    return Math.abs(tail) / (StrictMath.exp(-x * x / 2) / Math.sqrt(2 * Math.PI));
  }

  @Test
  void exp() {
    for (double x = -708; x < 709.7; x += 0.00731) {
      assertThat(Math.abs(Elementary.exp(x) / StrictMath.exp(x) - 1)).isLessThan(1e-15);
    }
    assertThat(DoubleStream.of(0, -800, 800, Double.NaN).map(Elementary::exp).toArray())
        .containsExactly(1, 0, Double.POSITIVE_INFINITY, Double.NaN);
  }

  @Test
  void log() {
    for (double y = -690; y < 709; y += Math.abs(y) < 1 ? 0.0000731 : 0.0731) {
      double exact = StrictMath.log(StrictMath.exp(y));
      assertThat(Elementary.log(StrictMath.exp(y)))
          .isCloseTo(exact, within(1e-15 * Math.max(1, Math.abs(exact))));
    }
    assertThat(Elementary.log(1)).isZero();
    assertThat(Elementary.log(-3))
        .isEqualTo(Elementary.log(0))
        .isCloseTo(Math.log(Elementary.TINY), within(1e-12));
    assertThat(Elementary.log(Double.NaN)).isNaN();
  }

  @Test
  void distributionFunction() {
    for (double x = -37; x < 40; x += 0.00173) {
      assertThat(Math.abs(Normal.cdf(x) / cdf(x) - 1)).as("at %s", x).isLessThan(1e-12);
    }
  }

  @Test
  void quantiles() {
    double[] u =
        DoubleStream.iterate(0x1p-64, p -> p <= 0.5, p -> p * 1.0007)
            .flatMap(p -> DoubleStream.of(p, 1 - p))
            .filter(p -> p < 1)
            .toArray();
    double[] x = new double[u.length];
    Normal.quantiles(u, 2, new double[u.length], x, u.length);
    for (int i = 0; i < u.length; i++) {
      assertThat(quantileError(u[i], Normal.quantile(u[i]))).as("at %s", u[i]).isLessThan(1e-11);
      assertThat(quantileError(u[i], x[i] / 2)).as("at %s", u[i]).isLessThan(1e-10);
    }
  }

  @Test
  void theStreamIsTheSplitMixOfTheJdk() {
    SplittableRandom reference = new SplittableRandom(RandomStream.key(7, 0));
    assertThat(LongStream.generate(new RandomStream(7)::nextLong).limit(100).toArray())
        .containsExactly(LongStream.generate(reference::nextLong).limit(100).toArray());
  }

  @Test
  void bulkUniformsAreTheSingleOnes() {
    double[] bulk = new double[1000];
    RandomStream random = new RandomStream(7);
    random.skip(5);
    random.uniforms(bulk, bulk.length);
    assertThat(bulk)
        .containsExactly(
            DoubleStream.generate(new RandomStream(7)::nextUniform)
                .skip(5)
                .limit(bulk.length)
                .toArray());
  }
}
