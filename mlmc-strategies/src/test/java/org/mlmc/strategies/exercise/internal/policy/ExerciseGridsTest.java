package org.mlmc.strategies.exercise.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlmc.api.wiener.Grid;

class ExerciseGridsTest {
  @Test
  void aDividendHasTheInstantBeforeItAndLevelsDoubleTheSteps() {
    ExerciseGrids grids =
        new ExerciseGrids(Grid.of(0, 0.25, 1), Double.POSITIVE_INFINITY, List.of(0.25));
    Grid grid = grids.grid(1);
    assertThat(grid.steps()).isEqualTo(16 + 1);
    assertThat(grid.length(grid.node(0.25) - 1)).isLessThan(1e-9);
    assertThat(grid.length(0)).isEqualTo(1.0 / 16);
  }

  @Test
  void stepsStartBelowTheTimeScaleAndGrowByOneFactor() {
    Grid grid = new ExerciseGrids(Grid.of(0, 1), 1e-4, List.of()).grid(0);
    assertThat(grid.length(0)).isLessThan(1e-4);
    assertThat(grid.length(grid.steps() - 1) / grid.length(grid.steps() - 2))
        .isCloseTo(grid.length(1) / grid.length(0), within(1e-9));
  }

  @Test
  void theBestLatticeOfAFibonacciSizeIsFibonaccis() {
    assertThat(new LatticeRule(55, 2).coordinate(1, 1)).isEqualTo(21.0 / 55);
  }
}
