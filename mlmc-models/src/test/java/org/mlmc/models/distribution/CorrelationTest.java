package org.mlmc.models.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.models.Expectations.assertRefused;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.mlmc.api.process.Curve;
import org.mlmc.models.lognormal.Asset;
import org.mlmc.models.lognormal.MultiGbm;

class CorrelationTest {
  /** The cosines between unit vectors in a plane are a correlation matrix of rank 2 at most. */
  @Property(tries = 60, seed = "1")
  void aSingularMatrixIsReproducedByFewerFactors(
      @ForAll @Size(min = 2, max = 7) List<@IntRange(max = 359) Integer> degrees) {
    List<List<Double>> rows =
        degrees.stream()
            .map(a -> degrees.stream().map(b -> Math.cos(Math.toRadians(a - b))).toList())
            .toList();
    Correlation root = Correlation.of(rows, rows.size());
    assertThat(root.factors())
        .isEqualTo(Math.min(2, degrees.stream().map(a -> a % 180).distinct().count()));
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.size(); j++) {
        double product = 0;
        for (int factor = 0; factor < root.factors(); factor++) {
          product += root.loading(i, factor) * root.loading(j, factor);
        }
        assertThat(product).isCloseTo(rows.get(i).get(j), within(1e-12));
      }
    }
  }

  @Test
  void theLargestFactorComesFirstAndRaisesThePrices() {
    Correlation root = Correlation.of(List.of(List.of(1.0, 0.28), List.of(0.28, 1.0)), 2);
    assertThat(new double[] {root.loading(0, 0), root.loading(1, 0), Math.abs(root.loading(0, 1))})
        .containsExactly(new double[] {0.8, 0.8, 0.6}, within(1e-14));
  }

  /**
   * Equal correlations have a repeated eigenvalue, whose eigenvectors turn by any angle under a
   * bump.
   */
  @Test
  void aNearbyMatrixGetsANearbyRoot() {
    Correlation root =
        Correlation.of(
            List.of(List.of(1.0, 0.5, 0.5), List.of(0.5, 1.0, 0.5), List.of(0.5, 0.5, 1.0)), 3);
    Correlation moved =
        root.towards(
            Correlation.of(
                List.of(List.of(1.0, 0.5, 0.501), List.of(0.5, 1.0, 0.5), List.of(0.501, 0.5, 1.0)),
                3));
    assertThat(
            IntStream.range(0, 3).mapToDouble(k -> moved.loading(0, k) * moved.loading(2, k)).sum())
        .isCloseTo(0.501, within(1e-12));
    for (int asset = 0; asset < 3; asset++) {
      assertThat(moved.loadings()[asset]).containsExactly(root.loadings()[asset], within(0.002));
    }
  }

  @Test
  void aRefusalNamesTheEntry() {
    assertRefused(
        () -> model(List.of(List.of(1.0, 0.5), List.of(0.4, 1.0))),
        "correlation[1][0]: must equal its mirror image 0.5, but is 0.4");
    assertRefused(
        () -> model(List.of(List.of(0.9))), "correlation[0][0]: must be 1, on the diagonal");
    assertRefused(
        () -> model(List.of(List.of(1.0, 0.5), List.of(0.5))),
        "correlation[1]: must have 2 entries");
    assertRefused(
        () ->
            model(
                List.of(
                    List.of(1.0, -0.6, -0.6), List.of(-0.6, 1.0, -0.6), List.of(-0.6, -0.6, 1.0))),
        "correlation: must be positive semi-definite, but has the eigenvalue -0.200");
    assertRefused(() -> model(List.of()), "assets: must hold at least one asset");
  }

  private static MultiGbm model(List<List<Double>> rows) {
    return MultiGbm.of(
        Curve.flat(0), Collections.nCopies(rows.size(), Asset.of(100, 0.2, 0)), rows);
  }
}
