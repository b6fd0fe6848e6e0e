package org.mlmc.strategies.wiener;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;

class PointsTest {
  private record Source(
      Grid grid, int factors, int uniforms, boolean isCoarsest, long key, int capacity)
      implements Wiener.Source {}

  @Test
  void theGeneratingVectorIsWhatTheToolConstructs() {
    assertThat(ShiftedLattice.read()).hasSize(256).startsWith(LatticeSearch.search(2));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 31, 999})
  void everyReplicateOfEverySobolCoordinateHasOnePointInEachStratum(int coordinate) {
    Points points =
        new ScrambledNet(Directions.sobol(2000), new Source(Grid.of(0, 1), 1, 0, true, 5, 0));
    double[] u = new double[32 * 64];
    points.fill(coordinate, 0, u.length, u);
    for (int replicate = 0; replicate < 32; replicate++) {
      int own = replicate;
      assertThat(
              IntStream.range(0, 64)
                  .map(point -> (int) (64 * u[32 * point + own]))
                  .distinct()
                  .count())
          .isEqualTo(64);
    }
  }
}
