package org.mlmc.api.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.mlmc.api.feature.Survival.Crossing;

class CrossingTest {
  @Test
  void theChanceOfSurvivalIsRightOverItsWholeRange() {
    double[] exponents =
        DoubleStream.concat(
                DoubleStream.of(0), DoubleStream.iterate(1e-18, x -> x < 1e6, x -> 1.001 * x))
            .toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(exponents.length).toArray();
    double[] alive = ones.clone();
    Crossing.survive(exponents.clone(), ones, ones, 2, alive, alive.length);
    for (int i = 0; i < alive.length; i++) {
      assertThat(alive[i])
          .as("at %s", exponents[i])
          .isBetween(0.0, 1.0)
          .isCloseTo(-StrictMath.expm1(-exponents[i]), within(1e-14));
    }
    assertThat(List.of(alive[0], alive[alive.length - 1])).containsExactly(0.0, 1.0);
  }
}
