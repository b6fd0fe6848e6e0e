package org.mlmc.strategies.estimator.internal.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.strategies.estimator.internal.SyntheticLevels;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

class GridBiasTest {
  private static GridBias bias(double weakOrder, double... means) {
    SyntheticLevels.Law law = (level, z) -> level == 0 ? z : means[level - 1] + 1e-6 * z;
    return GridBias.of(
        SyntheticErrors.of(law, weakOrder, means.length, 256), 0, means.length, false);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.4, 0.2, 0.1, 0.1", // The rest of a geometric series.
    "2, 1.6, 0.4, 0.1, 0.033333",
    "1, 0.4, 0.2, 0.0, 0.1", // A correction that is small by chance hides nothing.
    "1, -0.4, 0.0, 0.01, 0.482843", // Nor does a change of sign, which also shows no order.
    "2, 0.4, 0.2, 0.1, 0.1", // Corrections that fall more slowly than declared.
    "1, 0.1, 0.1, 0.1, 0.241421" // No order is taken to be below 1/2.
  })
  void theLargestExtrapolationCounts(
      double order, double first, double second, double third, double expected) {
    double bias = bias(order, first, second, third).bias(0).orElseThrow();
    assertThat(bias).isCloseTo(expected, within(1e-4));
  }

  @Test
  void anExactLevelHasNoneAndALoneLevelAnUnknownOne() {
    assertThat(bias(Double.POSITIVE_INFINITY, 0.3).bias(0)).hasValue(0);
    assertThat(bias(1).bias(0)).isEmpty();
  }

  @Test
  void aNoisyCorrectionCountsAsItsNoiseAndIsSampledFurther() {
    LevelErrors errors = SyntheticErrors.of((level, z) -> z, 1, 2, 256);
    GridBias bias = GridBias.of(errors, 0, 2, false);
    assertThat(bias.bias(0).orElseThrow()).isGreaterThan(0.9 / 16);
    assertThat(bias.clearlyExceeds(0, 0.01)).isFalse();
    Requests requests = new Requests();
    bias.sharpen(0, 0.01, new Forecaster(errors, Map.of()), requests);
    assertThat(requests.totals()).containsOnlyKeys(bias.corrections().rungs());
  }
}
