package org.mlmc.strategies.exercise;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Method;

class RecipeTest {
  @Test
  void itReadsBack() {
    Recipe recipe =
        new Recipe(3, -1, Double.POSITIVE_INFINITY, 1.0 / 3, Method.Outputs.BUMP_ERRORS);
    assertThat(Recipe.parse(recipe.toString())).isEqualTo(recipe);
  }
}
