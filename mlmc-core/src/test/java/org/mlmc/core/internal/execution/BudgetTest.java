package org.mlmc.core.internal.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Status;
import org.mlmc.core.Monitor;

class BudgetTest {
  @Test
  void stepsBeyondTheCostAreNotCountedAndStopTheRun() {
    Budget budget = new Budget(600, 100, Monitor.none());
    assertThat(budget.afford(100)).isTrue();
    assertThat(budget.stopped()).isEmpty();
    assertThat(budget.afford(1)).isFalse();
    assertThat(budget.cost()).isEqualTo(100);
    assertThat(budget.stopped()).contains(Status.BUDGET_EXHAUSTED);
  }

  @Test
  void progressIsTheShareOfWhatTheBudgetAllows() {
    List<Monitor.Progress> heard = new ArrayList<>();
    Budget budget = new Budget(600, 100, heard::add);
    budget.afford(25);
    budget.report(1.5, 0.1, 1000);
    assertThat(heard)
        .last()
        .extracting(Monitor.Progress::price, Monitor.Progress::fraction)
        .containsExactly(1.5, 0.25);
  }
}
