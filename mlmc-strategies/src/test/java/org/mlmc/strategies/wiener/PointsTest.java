package org.mlmc.strategies.wiener;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;

class PointsTest {
  private record Source(
      Grid grid, int factors, int uniforms, boolean isCoarsest, long key, int capacity)
      implements Wiener.Source {}

  @Test
  void theGeneratingVectorIsWhatTheToolConstructs() {
    assertThat(ShiftedLattice.read()).hasSize(256).startsWith(LatticeSearch.search(2));
  }

  @Test
  void aSampleIsTheSameHoweverTheBlocksAreCut() {
    Source source = new Source(Grid.of(0, 1), 1, 0, true, 5, 1200);
    long first = (32L << 30) - 600; // The second net starts half way.
    for (Wiener wiener :
        List.of(new PseudoRandom(), new Sobol(), new Lattice(), new Stratified())) {
      double[][] whole = new double[1][1200];
      wiener.sampler(source).fill(first, 1200, whole, new double[0][]);
      Sampler sampler = wiener.sampler(source);
      double[][] part = new double[1][1200];
      for (int from = 1200 - 75; from >= 0; from -= 75) {
        sampler.fill(first + from, 75, part, new double[0][]);
        assertThat(part[0])
            .as("%s", wiener)
            .startsWith(Arrays.copyOfRange(whole[0], from, from + 75));
      }
    }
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
