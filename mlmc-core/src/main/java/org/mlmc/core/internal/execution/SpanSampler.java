package org.mlmc.core.internal.execution;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Span;
import org.mlmc.core.internal.term.Kernel;
import org.mlmc.core.internal.term.Term;

/** Computes spans on one thread. It keeps one kernel at a time, which bounds its memory. */
public final class SpanSampler {
  private final Function<String, Term> terms;
  private final long longest;
  private String term = "";
  private @Nullable Kernel kernel;

  /** For spans of at most {@code longest} samples, of the terms that a function finds by key. */
  public SpanSampler(Function<String, Term> terms, long longest) {
    this.terms = terms;
    this.longest = longest;
  }

  /** The tallies of a span; empty if it was stopped on the way. */
  public Optional<Snapshot> compute(Span span, BooleanSupplier stop) {
    if (kernel == null || !span.term().equals(term)) {
      kernel = null; // Let the old buffers go before the new ones are made.
      kernel = terms.apply(span.term()).kernel(longest);
      term = span.term();
    }
    return kernel.tally(span.from(), span.to(), stop).map(Snapshot::new);
  }
}
