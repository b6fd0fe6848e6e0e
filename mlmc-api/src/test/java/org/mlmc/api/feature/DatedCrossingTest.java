package org.mlmc.api.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.feature.SurvivalGivenDates.DatedCrossing;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;

class DatedCrossingTest {
  private static final int PATHS = 40_000;

  /** The estimate for a standard bridge from a to b, with dates 1 to steps - 1. */
  private static Tally estimate(double a, double b, int steps) {
    RandomStream random = new RandomStream(steps);
    DatedCrossing crossing = new DatedCrossing();
    crossing.aim(1, 1, b, steps);
    double[] values = new double[PATHS];
    for (int path = 0; path < PATHS; path++) {
      values[path] = crossing.ahead(a, 0, 1, false);
      double x = a;
      double weight = 0;
      for (int k = 1; k < steps - 1; k++) {
        double left = steps - k + 1;
        x += (b - x) / left + Math.sqrt(1 - 1 / left) * Normal.quantile(random.nextUniform());
        weight = k == 1 ? crossing.survive(a, 0, 1, x) : weight;
        if (crossing.lifted(x, k) <= 0) {
          break;
        }
        values[path] += weight * crossing.residual(crossing.lifted(x, k), k, k + 1, k == steps - 2);
      }
    }
    return Tally.of(values);
  }

  /**
   * By Sparre Andersen's theorem, a bridge of n steps from 0 to 0 stays above 0 with the chance
   * 1/n.
   */
  @ParameterizedTest
  @ValueSource(ints = {3, 10, 50})
  void itIsUnbiasedEvenWhereBothEndsAreOnTheBarrier(int steps) {
    Tally tally = estimate(0, 0, steps);
    assertThat(tally.mean()).isCloseTo(1.0 / steps, within(4 * Math.sqrt(tally.varianceOfMean())));
  }

  @Test
  void itHasAThousandthOfTheIndicatorsVariance() {
    Tally tally = estimate(1, 8, 50);
    assertThat(tally.variance()).isLessThan(1e-3 * tally.mean() * (1 - tally.mean()));
  }
}
