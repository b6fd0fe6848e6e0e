package org.mlmc.strategies.exercise.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SplineTest {
  @Test
  void aSplineIsFittedFromPathsThatAreAllEqual() {
    double[] x = new double[64];
    double[] y = new double[64];
    Arrays.fill(x, 100);
    Arrays.fill(y, 3);
    double[] fitted = new double[1];
    new Spline(new double[][][] {{x}}, new double[][] {y}, 8)
        .evaluate(new double[][] {{100}}, fitted, 1);
    assertThat(fitted[0]).isCloseTo(3, within(1e-6));
  }
}
