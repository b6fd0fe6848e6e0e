package org.mlmc.core.internal.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.core.Journal;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Span;
import org.mlmc.core.internal.term.Term;

/** A term of the multilevel sum, with the tallies of its samples so far. */
public final class TalliedRung implements Rung {
  /** The time steps below which a span is not worth handing to another thread. */
  private static final long SHORTEST_SPAN = 1 << 15;

  /** The most spans between a number of samples and twice that number. */
  private static final long SPANS_PER_DOUBLING = 4096;

  /** The most time steps of a span, unless the least group of dependent samples takes more. */
  private static final long LONGEST_SPAN = 1 << 28;

  /**
   * After this many of the longest spans, over 2^44 steps, they grow again. A round lists all its
   * spans, and a job may ask for 10^15 samples in order to run until its time is up.
   */
  private static final long MOST_LONGEST_SPANS = 1 << 17;

  private final Term term;
  private final Supplier<String> naming;
  private final Budget budget;
  private final long steps;
  private @Nullable Snapshot snapshot;

  /** A pilot that only draws needs none. */
  private @Nullable String key;

  public TalliedRung(Term term, Supplier<String> naming, Budget budget) {
    this.term = term;
    this.budget = budget;
    this.naming = naming;
    steps = term.sampleCost();
  }

  @Override
  public int level() {
    return term.fine();
  }

  @Override
  public int coarseLevel() {
    return term.coarse();
  }

  @Override
  public int steps() {
    return term.fineGrid().steps();
  }

  @Override
  public long sampleCost() {
    return Math.max(1, steps);
  }

  @Override
  public Dependence dependence() {
    return term.dependence();
  }

  @Override
  public long samples() {
    return snapshot == null ? 0 : snapshot.samples();
  }

  @Override
  public Tally tally(int output) {
    return snapshot == null ? Tally.of(dependence()) : snapshot.tallies().get(output);
  }

  @Override
  public int extraOutputs() {
    return term.extraOutputs();
  }

  @Override
  public Tally fineTally() {
    return tally(term.fineOutput());
  }

  @Override
  public Optional<Draws> draw(int count) {
    if (count * sampleCost() > budget.remainingCost() || !budget.afford(count * sampleCost())) {
      return Optional.empty();
    }
    return term.kernel(count).draw(count, () -> budget.stopped().isPresent());
  }

  Term term() {
    return term;
  }

  String key() {
    key = key != null ? key : naming.get();
    return key;
  }

  /** Takes over what a journal holds of the samples up to a total, and returns their cost. */
  long restore(Journal journal, long total) {
    long before = samples();
    journal
        .find(key(), total)
        .filter(saved -> saved.samples() > before)
        .ifPresent(saved -> snapshot = saved);
    return (samples() - before) * sampleCost();
  }

  /**
   * The spans from the samples so far up to a total. Where they are cut depends on the position
   * alone, so that a resumed run merges the same tallies in the same order.
   */
  List<Span> spansTo(long total) {
    long shortest = Math.max(term.blockSize(), dependence().stride());
    shortest = Math.max(shortest, Long.highestOneBit(SHORTEST_SPAN / sampleCost()));
    long longest = Math.max(dependence().stride(), Long.highestOneBit(LONGEST_SPAN / sampleCost()));
    List<Span> spans = new ArrayList<>();
    for (long from = samples(); from < total; ) {
      long length = Math.max(shortest, Long.highestOneBit(from) / SPANS_PER_DOUBLING);
      if (from / longest < MOST_LONGEST_SPANS) {
        length = Math.min(length, longest);
      }
      long to = from + Math.min(total - from, length - from % length);
      spans.add(new Span(key(), from, to, (to - from) * sampleCost()));
      from = to;
    }
    return spans;
  }

  /** Adds the tallies of the next span. */
  void append(Snapshot span, Journal journal, boolean milestone) {
    snapshot = snapshot == null ? span : merged(snapshot, span);
    journal.save(key(), snapshot, milestone);
  }

  private static Snapshot merged(Snapshot earlier, Snapshot later) {
    List<Tally> tallies = new ArrayList<>(earlier.tallies());
    for (int k = 0; k < tallies.size(); k++) {
      tallies.set(k, tallies.get(k).merge(later.tallies().get(k)));
    }
    return new Snapshot(tallies);
  }
}
