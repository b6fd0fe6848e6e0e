package org.mlmc.strategies.exercise.internal.policy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.wiener.Grid;

/** When to exercise: wherever that pays more than the fitted value of holding on. */
public final class ExercisePolicy {
  final Exercisable option;

  /**
   * Whether the surfaces are functions of the model's state, and not of the option's regressors.
   */
  final boolean readsState;

  /** By node, in money of today; null at maturity, and where nothing has been fitted yet. */
  final @Nullable Surface[] holding;

  private final boolean[] exercisable;

  public ExercisePolicy(Exercisable option, Grid grid, boolean readsState) {
    this.option = option;
    this.readsState = readsState;
    holding = new Surface[grid.steps() + 1];
    exercisable = new boolean[grid.steps() + 1];
    Arrays.fill(exercisable, option.exercise().isContinuous());
    option.exercise().dates(option.maturity()).forEach(date -> exercisable[grid.node(date)] = true);
    exercisable[grid.steps()] = true;
  }

  boolean canExercise(int node) {
    return exercisable[node];
  }
}
