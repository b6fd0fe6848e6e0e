package org.mlmc.strategies.exercise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.wiener.Grid;

/** When to exercise: wherever that pays more than the fitted value of holding on. */
final class Policy {
  final Exercisable option;

  /** By node; null at maturity, and where nothing has been fitted yet. */
  final @Nullable Spline[] holding;

  private final boolean[] exercisable;

  Policy(Exercisable option, Grid grid) {
    this.option = option;
    holding = new Spline[grid.steps() + 1];
    exercisable = new boolean[grid.steps() + 1];
    Arrays.fill(exercisable, option.exercise().isContinuous());
    option.exercise().dates(option.maturity()).forEach(date -> exercisable[grid.node(date)] = true);
    exercisable[grid.steps()] = true;
  }

  boolean canExercise(int node) {
    return exercisable[node];
  }
}
