package org.mlmc.core.internal.execution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlmc.core.Backend;
import org.mlmc.core.Journal;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Span;
import org.mlmc.core.internal.term.Term;

/** One call for more samples: its spans, and their merging in order as they come back. */
final class SamplingRound implements Backend.Round {
  /**
   * Long rounds go through their rungs this many times, so that a stop leaves all of them further.
   */
  private static final int PASSES = 4;

  private static final int FEW_SPANS = 64;

  /** A span of up to so many time steps is finished even if the run stops meanwhile. */
  private static final long BRIEF = 1 << 21;

  /** One rung's spans, of which the first {@code merged} are in its tallies. */
  private static final class Queue {
    final TalliedRung rung;
    final @Nullable Snapshot[] waiting;
    int merged;

    Queue(TalliedRung rung, int spans) {
      this.rung = rung;
      waiting = new Snapshot[spans];
    }
  }

  private record Slot(Queue queue, int position, Span span) {
    int pass() {
      return queue.waiting.length < FEW_SPANS ? 0 : position * PASSES / queue.waiting.length;
    }
  }

  private final ResolvedJob job;
  private final Map<String, Term> terms = new HashMap<>();
  private final Workers workers;
  private final Budget budget;
  private final Journal journal;
  private final List<Slot> slots = new ArrayList<>();
  private boolean ended;

  SamplingRound(
      ResolvedJob job,
      Workers workers,
      Budget budget,
      Journal journal,
      Map<TalliedRung, Long> totals) {
    this.job = job;

    this.workers = workers;
    this.budget = budget;
    this.journal = journal;
    totals.forEach(
        (rung, total) -> {
          terms.put(rung.key(), rung.term());
          budget.restore(rung.restore(journal, total));
          List<Span> spans = rung.spansTo(total);
          Queue queue = new Queue(rung, spans.size());
          for (int position = 0; position < spans.size(); position++) {
            slots.add(new Slot(queue, position, spans.get(position)));
          }
        });
    slots.sort(Comparator.comparingInt(Slot::pass));
  }

  @Override
  public ResolvedJob job() {
    return job;
  }

  @Override
  public List<Span> spans() {
    return slots.stream().map(Slot::span).toList();
  }

  @Override
  public synchronized void complete(int index, Snapshot tallies) {
    Slot slot = slots.get(index);
    Queue queue = slot.queue();
    if (ended || slot.position() < queue.merged || queue.waiting[slot.position()] != null) {
      return;
    }
    queue.waiting[slot.position()] = tallies;
    while (queue.merged < queue.waiting.length) {
      Snapshot next = queue.waiting[queue.merged];
      if (next == null) {
        break;
      }
      queue.waiting[queue.merged++] = null;
      queue.rung.append(next, journal, queue.merged == queue.waiting.length);
    }
    budget.spend(slot.span().cost());
  }

  @Override
  public boolean isStopped() {
    return budget.stopped().isPresent();
  }

  @Override
  public void runLocally() {
    long longest =
        slots.stream().mapToLong(slot -> slot.span().to() - slot.span().from()).max().orElse(1);
    workers.forEach(
        slots.size(),
        () -> {
          SpanSampler sampling =
              new SpanSampler(key -> Objects.requireNonNull(terms.get(key)), longest);
          return index -> {
            Span span = slots.get(index).span();
            sampling
                .compute(span, () -> span.cost() > BRIEF && isStopped())
                .ifPresent(tallies -> complete(index, tallies));
          };
        },
        this::isStopped);
  }

  /** Ignores whatever a backend still hands in, so that the tallies hold still. */
  synchronized void end() {
    ended = true;
  }

  synchronized boolean isComplete() {
    return slots.stream().allMatch(slot -> slot.position() < slot.queue().merged);
  }
}
