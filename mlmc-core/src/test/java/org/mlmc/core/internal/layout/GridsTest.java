package org.mlmc.core.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.option.Option;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.Bachelier;

class GridsTest {
  private static final double EXACT = Double.POSITIVE_INFINITY;

  private static Layout layout(Feature feature, double order) {
    return new Layout(
        new Bachelier(1, 20),
        Bachelier.scheme(order),
        List.of(Option.paying(1, feature, x -> x)),
        Conditioner.NONE);
  }

  private static double[] times(Grid grid) {
    return IntStream.rangeClosed(0, grid.steps()).mapToDouble(grid::time).toArray();
  }

  @Test
  void eachLevelCutsEveryStepIntoEqualParts() {
    Grids grids = new Grids(layout(Features.prices(0, List.of(0.25, 1.0)), 1), 3, 0);
    assertThat(grids.completeLevel()).isZero();
    assertThat(times(grids.grid(0))).containsExactly(0, 0.25, 1);
    assertThat(times(grids.grid(1)))
        .containsExactly(new double[] {0, 1.0 / 12, 1.0 / 6, 0.25, 0.5, 0.75, 1}, within(1e-15));
  }

  @Test
  void thinnableDatesComeInByHalves() {
    Grids grids = new Grids(layout(Features.average(0, Monitoring.evenly(5), 1), EXACT), 2, 0);
    assertThat(times(grids.grid(0))).containsExactly(0, 0.2, 1);
    assertThat(times(grids.grid(1))).containsExactly(0, 0.2, 0.6, 1);
    assertThat(times(grids.grid(2))).containsExactly(0, 0.2, 0.4, 0.6, 0.8, 1);
    assertThat(grids.completeLevel()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"2, 7", "2, 252", "3, 52", "4, 100"})
  void levelsAreNestedAndTheCompleteOneHoldsEveryDate(int refinement, int dates) {
    Monitoring monitoring = Monitoring.evenly(dates);
    Grids grids = new Grids(layout(Features.average(0, monitoring, 1), 1), refinement, 0);
    for (int level = 0; level <= grids.completeLevel(); level++) {
      assertThat(times(grids.grid(level + 1))).contains(times(grids.grid(level)));
    }
    Grid complete = grids.grid(grids.completeLevel());
    Grid before = grids.grid(grids.completeLevel() - 1);
    assertThat(monitoring.dates(1))
        .allMatch(date -> complete.node(date) > 0)
        .anyMatch(date -> before.node(date) < 0);
  }

  @Test
  void fixedStepsJoinTheDatesWithoutSlivers() {
    Grids grids = new Grids(layout(Features.prices(0, List.of(0.3, 0.5 + 1e-9)), 1), 2, 4);
    assertThat(times(grids.grid(0))).containsExactly(0, 0.25, 0.3, 0.5 + 1e-9, 0.75, 1);
  }

  @Test
  void theFirstDateMayBeOneThatCoarseGridsLack() {
    Layout layout = layout(Features.average(0, Monitoring.on(List.of(0.0, 0.1, 1.0)), 1), EXACT);
    assertThat(layout.firstDate()).isEqualTo(0.1);
    Grid moved =
        new Variant(new Bachelier(1, 20), 0.005, Smoothing.NONE, Map.of())
            .warp(Grid.of(0, 0.05, 0.1, 1), layout);
    assertThat(times(moved)).containsExactly(new double[] {0.005, 0.0525, 0.1, 1}, within(1e-15));
  }

  @Test
  void aDateAfterTheMaturityIsRefused() {
    assertThatThrownBy(() -> layout(Features.price(0, 2), 1))
        .hasMessageContaining("from 0 to the maturity 1");
  }
}
