package org.mlmc.strategies.exercise.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlmc.api.numerics.Normal;

class TableTest {
  private static Axis axis(double centre, double deviation, boolean isBounded, int nodes) {
    double[] paths =
        IntStream.range(0, 256)
            .mapToDouble(k -> centre + deviation * Normal.quantile((k + 0.5) / 256))
            .toArray();
    return Axis.around(paths, paths, isBounded, nodes);
  }

  @Test
  void anAxisReachesEightDeviationsButNotBelowABound() {
    Axis free = axis(3, 1, false, 50);
    assertThat(free.node(0)).isBetween(-6.0, -5.0);
    assertThat(free.node(49)).isBetween(11.0, 12.0);
    assertThat(axis(3, 1, true, 50).node(0)).isZero();
  }

  @Test
  void aSmoothFunctionIsInterpolatedAndHeldBeyondTheNodes() {
    DoubleBinaryOperator function = (x, y) -> Math.exp(x / 3) * Math.cos(y);
    Axis across = axis(0, 1, false, 60);
    Table table = new Table(List.of(across, axis(1, 0.3, false, 30)));
    double[][] nodes = new double[2][table.values.length];
    table.nodes(0, nodes, table.values.length);
    Arrays.setAll(table.values, k -> function.applyAsDouble(nodes[0][k], nodes[1][k]));
    double[] out = new double[3];
    table.evaluate(new double[][] {{0.123, -2.5, 1e6}, {1.07, 0.4, 1}}, out, 3);
    assertThat(out)
        .containsExactly(
            new double[] {
              function.applyAsDouble(0.123, 1.07),
              function.applyAsDouble(-2.5, 0.4),
              function.applyAsDouble(across.node(59), 1)
            },
            within(1e-3));
  }
}
