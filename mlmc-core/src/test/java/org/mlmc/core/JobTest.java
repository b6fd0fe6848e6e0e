package org.mlmc.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.api.parameter.InvalidJobException;

class JobTest {
  private static final Job JOB = Job.of(Map.of("estimator", "mlmc", "tolerance", 0.1, "seed", 3));

  @Test
  void aDottedKeyTurnsABareNameIntoAnObject() {
    assertThat(JOB.with("estimator.refinement", 4).tree())
        .containsEntry("estimator", Map.of("type", "mlmc", "refinement", 4));
    assertThat(JOB.tree()).containsEntry("estimator", "mlmc");
  }

  @Test
  void aKeyCannotLeadIntoANumber() {
    assertThatThrownBy(() -> JOB.with("seed.low", 1))
        .isInstanceOf(InvalidJobException.class)
        .hasMessageContaining("seed is 3");
  }

  @Test
  void theIdentityLeavesOutEffort() {
    assertThat(JOB.withMaxCost(5).withThreads(2).identity()).containsOnlyKeys("estimator", "seed");
  }
}
