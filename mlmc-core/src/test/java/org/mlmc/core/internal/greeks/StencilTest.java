package org.mlmc.core.internal.greeks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StencilTest {
  private static double apply(
      Stencil stencil, boolean second, double scale, DoubleUnaryOperator function) {
    return stencil.weights(second, scale).entrySet().stream()
        .mapToDouble(e -> e.getValue() * function.applyAsDouble(e.getKey()))
        .sum();
  }

  /** Both derivatives of e^x at 0 are 1. */
  @ParameterizedTest
  @EnumSource
  void aBumpTwiceAsLargeShowsTheError(Stencil.Shape shape) {
    for (double size : new double[] {0.02, -0.02}) {
      for (boolean second : new boolean[] {false, true}) {
        Stencil stencil = new Stencil(size, shape);
        double value = apply(stencil, second, 1, Math::exp);
        double estimated = stencil.errorShare() * (apply(stencil, second, 2, Math::exp) - value);
        assertThat(value).isCloseTo(1, within(1e-3));
        assertThat(estimated).isCloseTo(value - 1, withinPercentage(10));
      }
    }
  }

  @Test
  void aOneSidedDifferenceStaysOnItsSide() {
    assertThat(new Stencil(-0.5, Stencil.Shape.ONE_SIDED).weights(true, 1).keySet())
        .allMatch(move -> move <= 0);
  }

  @Test
  void noBumpHasNoWeights() {
    assertThat(new Stencil(0, Stencil.Shape.CENTRAL).weights(false, 1)).isEmpty();
  }
}
