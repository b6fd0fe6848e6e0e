package org.mlmc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlmc.app.input.Source;
import org.mlmc.core.Backend;
import org.mlmc.core.Job;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;
import org.mlmc.core.Span;

class TaskTest {
  private static final long LONGEST = 1 << 28;

  @Test
  void onlyALoneSpanMakesATaskTooLong() {
    List<Span> spans =
        LongStream.of(3, 3, 1, 1, 5, 2, 2)
            .mapToObj(quarters -> new Span("", 0, 1, quarters * LONGEST / 4))
            .toList();
    List<Task> tasks = Task.cut(spans, LONGEST);
    assertThat(tasks).extracting(Task::first).containsExactly(0, 1, 3, 4, 5);
    assertThat(tasks).flatExtracting(Task::spans).isEqualTo(spans);
  }

  @ParameterizedTest
  @ValueSource(ints = {1024, 1500})
  void spansStopGrowingAtTheLongestTask(int steps) {
    List<Span> spans = spans(steps, 1L << 33);
    assertThat(spans.stream().mapToLong(Span::cost).max().orElseThrow())
        .isBetween(LONGEST / 2, LONGEST);
    assertThat(spans.stream().filter(span -> Long.highestOneBit(span.from()) == 1L << 29).count())
        .as("shorter spans are a 4096th of a doubling, on which saved runs rely")
        .isEqualTo(4096);
  }

  @Test
  void theSpansOfTheLargestJobFitInMemory() {
    assertThat(spans(64, 1_000_000_000_000_000L).size()).isLessThan(300_000);
  }

  /** The spans of a job of plain Monte Carlo, of which only a pilot is computed. */
  private static List<Span> spans(int steps, long samples) {
    Job job =
        Source.read(Path.of("../config/book.conf"))
            .job()
            .with("wiener", "pseudo-random")
            .with("estimator", Map.of("type", "mc", "steps", steps, "samples", samples));
    List<Span> spans = new ArrayList<>();
    Backend recorder =
        round -> {
          spans.addAll(round.spans());
          if (spans.stream().anyMatch(span -> span.to() == samples)) {
            throw new PluginException("seen enough", null);
          }
          round.runLocally();
        };
    try (Pricer pricer = Pricer.builder().backend(recorder).build()) {
      assertThatThrownBy(() -> pricer.price(job)).hasMessage("seen enough");
    }
    return spans;
  }
}
