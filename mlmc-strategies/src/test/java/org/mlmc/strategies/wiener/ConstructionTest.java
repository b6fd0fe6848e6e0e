package org.mlmc.strategies.wiener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;

/**
 * A construction is linear, so a path for each unit vector shows its whole law without sampling.
 */
class ConstructionTest {
  private record Source(
      Grid grid, int capacity, int factors, int uniforms, boolean isCoarsest, long key)
      implements Wiener.Source {
    Source(Grid grid) {
      this(grid, grid.steps(), 1, 0, true, 0);
    }
  }

  @Property(tries = 25, seed = "1")
  void incrementsAreIndependentWithTheVariancesOfTheirSteps(
      @ForAll @Size(min = 1, max = 45) List<@IntRange(min = -12, max = 0) Integer> logLengths) {
    double[] times = new double[logLengths.size() + 1];
    for (int k = 1; k < times.length; k++) {
      times[k] = times[k - 1] + Math.pow(3, logLengths.get(k - 1));
    }
    Source source = new Source(Grid.of(times));
    Arrays.stream(Construction.values())
        .forEach(construction -> assertBrownian(construction.builder(source), source.grid()));
    assertBrownian(new AverageFirst(source), source.grid());
  }

  @Test
  void principalComponentsHandOverToTheBridgeOnALongGrid() {
    Grid grid = Grid.of(IntStream.rangeClosed(0, 70).mapToDouble(Math::sqrt).toArray());
    assertBrownian(Construction.PCA.builder(new Source(grid)), grid);
  }

  @Test
  void theBridgeDrawsTheEndAndThenTheMiddle() {
    Grid grid = Grid.of(0, 1, 2, 3, 4);
    double[][] rows = loadings(Construction.BRIDGE.builder(new Source(grid)), grid);
    assertThat(column(rows, 0)).containsExactly(0.5, 0.5, 0.5, 0.5);
    assertThat(column(rows, 1)).containsExactly(0.5, 0.5, -0.5, -0.5);
    assertThat(column(rows, 2))
        .containsExactly(new double[] {Math.sqrt(0.5), -Math.sqrt(0.5), 0, 0}, within(1e-15));
  }

  /** The eigenvalues of min(i, j) of size n are 1 / (4 sin^2((2 k + 1) pi / (4 n + 2))). */
  @Test
  void principalComponentsComeInOrderOfTheirVariance() {
    Grid grid = Grid.of(0, 1, 2, 3, 4, 5);
    double[][] rows = loadings(Construction.PCA.builder(new Source(grid)), grid);
    for (int rank = 0; rank < 5; rank++) {
      double[] path = column(rows, rank);
      Arrays.parallelPrefix(path, Double::sum);
      assertThat(dot(path, path))
          .isCloseTo(Math.pow(2 * Math.sin((2 * rank + 1) * Math.PI / 22), -2), within(1e-12));
    }
  }

  @Test
  void onlyTheFirstNumberMovesTheAverage() {
    Grid grid = Grid.of(0, 1, 1.5, 4);
    double[][] rows = loadings(new AverageFirst(new Source(grid)), grid);
    double[] timeAfterMidpoints = {3.5, 2.75, 1.25};
    assertThat(dot(column(rows, 0), timeAfterMidpoints)).isPositive();
    assertThat(dot(column(rows, 1), timeAfterMidpoints)).isCloseTo(0, within(1e-14));
    assertThat(dot(column(rows, 2), timeAfterMidpoints)).isCloseTo(0, within(1e-14));
  }

  private static void assertBrownian(PathBuilder builder, Grid grid) {
    double[][] rows = loadings(builder, grid);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double[] expected = new double[rows.length];
      expected[i] = grid.length(i);
      assertThat(Arrays.stream(rows).mapToDouble(other -> dot(row, other)).toArray())
          .containsExactly(expected, within(1e-11));
    }
  }

  /** What each normal number adds to each increment, by step and rank. */
  private static double[][] loadings(PathBuilder builder, Grid grid) {
    double[][] rows = new double[grid.steps()][grid.steps()];
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 7)); // What an earlier block left.
    builder.build(
        (rank, deviation, out) -> Arrays.setAll(out, path -> path == rank ? deviation : 0),
        rows,
        rows.length);
    return rows;
  }

  private static double[] column(double[][] rows, int rank) {
    return Arrays.stream(rows).mapToDouble(row -> row[rank]).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
