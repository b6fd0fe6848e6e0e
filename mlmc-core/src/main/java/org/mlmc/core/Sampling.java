package org.mlmc.core;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlmc.core.kernel.Kernel;
import org.mlmc.core.kernel.Term;

/** Computes spans on one thread. It keeps one kernel at a time, which bounds its memory. */
final class Sampling implements Function<Span, Snapshot> {
  private final Blueprints blueprints;
  private final long longest;
  private String term = "";
  private @Nullable Kernel kernel;

  /** For spans of at most {@code longest} samples. */
  Sampling(Blueprints blueprints, long longest) {
    this.blueprints = blueprints;
    this.longest = longest;
  }

  @Override
  public Snapshot apply(Span span) {
    if (kernel == null || !span.term().equals(term)) {
      TermKey key = TermKey.parse(span.term());
      kernel = null; // Let the old buffers go before the new ones are made.
      kernel =
          new Kernel(new Term(blueprints.get(key.method()), key.fine(), key.coarse()), longest);
      term = span.term();
    }
    return new Snapshot(kernel.tally(span.from(), span.to()));
  }
}
