package org.mlmc.api.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorridorTest {
  @ParameterizedTest
  @CsvSource({"0.5,0.5", "0.01,0.99", "0.2,0.1"})
  void theTwoSeriesMeet(double a, double b) {
    assertThat(Corridor.chance(a, b, 1, Math.nextDown(1.0)))
        .isCloseTo(Corridor.chance(a, b, 1, 1), within(1e-14));
  }

  /** Kolmogorov's distribution, at 0.5, 1 and 1.36. */
  @ParameterizedTest
  @CsvSource({"0.5,0.0360547563", "1,0.7300003283", "1.36,0.9505141232"})
  void aBridgeFromTheMiddleHasKolmogorovsLaw(double half, double chance) {
    assertThat(Corridor.chance(half, half, 2 * half, 1)).isCloseTo(chance, within(1e-9));
  }

  @Test
  void aFarBarrierLeavesTheNearOnesChance() {
    assertThat(Corridor.chance(0.3, 0.4, 50, 0.5)).isCloseTo(1 - Math.exp(-0.48), within(1e-14));
    assertThat(Corridor.chance(0.3, 0.4, 1, 0)).isEqualTo(1);
    assertThat(Corridor.chance(0.3, 1.2, 1, 0.5)).isZero();
  }
}
