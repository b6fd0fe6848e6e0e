package org.mlmc.core.internal.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyPieceIsDoneOnceEvenIfNoOtherThreadEverStarts() {
    List<Integer> done = new ArrayList<>();
    new Workers(task -> {}, 8).forEach(5, () -> done::add, () -> false);
    assertThat(done).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void aStopLeavesOnlyTheFirstPiece() {
    List<Integer> done = new ArrayList<>();
    new Workers(Runnable::run, 1).forEach(5, () -> done::add, () -> true);
    assertThat(done).containsExactly(0);
  }

  @Test
  void aFailureOnAnotherThreadReachesTheCaller() {
    IntConsumer failing = piece -> List.of(1, 2).get(piece);
    assertThatThrownBy(
            () ->
                new Workers(task -> new Thread(task).start(), 3)
                    .forEach(9, () -> failing, () -> false))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
