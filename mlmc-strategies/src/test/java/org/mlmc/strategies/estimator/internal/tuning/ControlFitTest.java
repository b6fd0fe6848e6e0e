package org.mlmc.strategies.estimator.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.wiener.Dependence;

class ControlFitTest {
  private static final int PATHS = 4096;

  private final Random random = new Random(1);
  private final double[] first = normals();
  private final double[] second = normals();
  private final double[] noise = normals();

  private double[] normals() {
    return DoubleStream.generate(random::nextGaussian).limit(PATHS).toArray();
  }

  private static double[] row(IntToDoubleFunction value) {
    return IntStream.range(0, PATHS).mapToDouble(value).toArray();
  }

  private static Rung.Draws draws(double[]... rows) {
    return new Rung.Draws() {
      @Override
      public double[] values(int output) {
        return rows[output];
      }

      @Override
      public double[] unweighted(int output) {
        return rows[output];
      }

      @Override
      public double[] motion(int index) {
        return new double[PATHS];
      }
    };
  }

  /** A weight's standard error is 0.1 / 64. */
  @Test
  void findsTheWeightsAlsoOfControlsThatRepeat() {
    List<Double> weights =
        ControlFit.candidates(
                draws(
                    row(i -> 5 + 2 * first[i] - second[i] + 0.1 * noise[i]), first, second, second),
                3,
                Dependence.INDEPENDENT)
            .get(1);
    assertThat(weights.get(0)).isCloseTo(2, within(0.4 / 64));
    assertThat(weights.get(1) + weights.get(2)).isCloseTo(-1, within(0.4 / 64));
  }

  @Test
  void aControlWhoseMeanIsOffGetsNoWeight() {
    assertThat(
            ControlFit.candidates(
                draws(row(i -> first[i] + 0.1 * noise[i]), row(i -> first[i] + 0.2)),
                1,
                Dependence.INDEPENDENT))
        .containsExactly(List.of(0.0));
  }

  @Test
  void aFitThatLeavesOnlyAFewPathsIsNotOffered() {
    assertThat(
            ControlFit.candidates(
                draws(row(i -> first[i] + (i < 3 ? 5 : 0)), first), 1, Dependence.INDEPENDENT))
        .isEmpty();
  }

  @Test
  void aCallsTailIsCancelledByItsAsset() {
    assertThat(
            ControlFit.cancellingTail(draws(row(i -> 3 * Math.max(0, second[i])), first, second), 2)
                .orElseThrow())
        .satisfiesExactly(
            weight -> assertThat(weight).isZero(),
            weight -> assertThat(weight).isCloseTo(3, within(1e-12)));
  }
}
