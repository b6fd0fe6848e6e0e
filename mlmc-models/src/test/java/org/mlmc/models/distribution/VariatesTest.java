package org.mlmc.models.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.assertMean;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.numerics.RandomStream;

class VariatesTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 59.9, 60.1, 1000, 2e6})
  void poissonInvertsTheDistributionFunctionOfCommonsMath(double mean) {
    PoissonDistribution law = new PoissonDistribution(mean);
    for (double u : new double[] {1e-9, 0.001, 0.1, 0.37, 0.5, 0.83, 0.9995, 1 - 1e-9}) {
      int k = (int) Variates.poisson(u, mean);
      assertThat(u)
          .isStrictlyBetween(law.cumulativeProbability(k - 1), law.cumulativeProbability(k));
    }
  }

  @Test
  void poissonEndsAtTheLastUniformNumberAndAtNoMean() {
    assertThat(Variates.poisson(Math.nextDown(1.0), 10)).isBetween(44.0, 60.0);
    assertThat(Variates.poisson(0.999, 0)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 3, 800, 1e5})
  void aPoissonSeriesHasTheKnownMoments(double mean) {
    assertThat(Variates.poissonMean(mean, k -> 1)).isCloseTo(1, within(1e-9));
    assertThat(Variates.poissonMean(mean, k -> (k - mean) * (k - mean)))
        .isCloseTo(mean, within(1e-9 * mean));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.7, 1, 2.5, 400})
  void gammaHasTheDistributionFunctionOfCommonsMath(double shape) {
    RandomStream random = new RandomStream(2);
    double[] samples =
        DoubleStream.generate(() -> Variates.gamma(shape, random)).limit(40_000).toArray();
    assertMean(samples, x -> x, shape);
    GammaDistribution law = new GammaDistribution(shape, 1);
    for (double x :
        new double[] {shape * shape / (shape + 10), shape, shape + 2 * Math.sqrt(shape)}) {
      assertMean(samples, value -> value < x ? 1 : 0, law.cumulativeProbability(x));
    }
  }
}
