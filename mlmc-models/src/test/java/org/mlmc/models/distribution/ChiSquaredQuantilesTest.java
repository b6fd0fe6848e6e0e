package org.mlmc.models.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.numerics.Normal;

class ChiSquaredQuantilesTest {
  private static final int POINTS = 16_001;

  /** The mean is lambda + d, and E exp(-X / 2m) = (1 + 1/m)^(-d/2) exp(-lambda / (2m + 2)). */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03, 0.37, 1, 4, 60, 249, 1e5})
  void itHasTheLawsMeanAndLaplaceTransform(double degrees) {
    ChiSquaredQuantiles table = new ChiSquaredQuantiles(degrees);
    double[] normals = IntStream.range(0, POINTS).mapToDouble(k -> -8 + k / 1000.0).toArray();
    double[] out = new double[POINTS];
    double meanMiss = 0;
    int count = 0;
    for (double lambda = 0.003; lambda < 1e5; lambda *= 1.37, count++) {
      double[] lambdas = new double[POINTS];
      Arrays.fill(lambdas, lambda);
      table.surprises(lambdas, normals, new double[POINTS], out, POINTS);
      double deviation = Math.sqrt(2 * (degrees + 2 * lambda)) + 1;
      double mean = 0;
      double transform = 0;
      for (int k = 0; k < POINTS; k++) {
        double weight = Normal.density(normals[k]) / 1000;
        mean += weight * out[k] / deviation;
        transform += weight * Math.exp(-out[k] / (2 * deviation));
      }
      double exact =
          Math.exp(
              (lambda + degrees) / (2 * deviation)
                  - degrees / 2 * Math.log1p(1 / deviation)
                  - lambda / (2 * deviation + 2));
      assertThat(mean).as("at %s", lambda).isCloseTo(0, within(2e-4));
      assertThat(transform).as("at %s", lambda).isCloseTo(exact, within(2e-4));
      meanMiss += mean;
    }
    assertThat(meanMiss / count).isCloseTo(0, within(1e-5));
  }

  /** The third cumulant is 8 (d + 3 lambda). It is all that a small sigma adds to a price. */
  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e5, 3e7})
  void itKeepsItsSkewUnderManyDegrees(double degrees) {
    double[] normals = IntStream.range(0, POINTS).mapToDouble(k -> -8 + k / 1000.0).toArray();
    double[] lambdas = new double[POINTS];
    double[] out = new double[POINTS];
    Arrays.fill(lambdas, 4 * degrees);
    new ChiSquaredQuantiles(degrees).surprises(lambdas, normals, new double[POINTS], out, POINTS);
    double third =
        IntStream.range(0, POINTS)
            .mapToDouble(k -> Normal.density(normals[k]) / 1000 * Math.pow(out[k], 3))
            .sum();
    assertThat(third / (8 * 13 * degrees)).isCloseTo(1, within(0.01));
  }
}
