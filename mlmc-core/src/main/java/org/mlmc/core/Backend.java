package org.mlmc.core;

import java.util.List;

/**
 * Somewhere to compute samples other than the pricer's own threads, such as a cluster. It only
 * carries spans out and tallies back: the core merges them in a fixed order, so the digits do not
 * depend on the backend, as long as its processors are of the caller's family.
 */
@FunctionalInterface
public interface Backend {
  /** Computes a round's spans with {@link ResolvedJob#worker}, until all are done or it stops. */
  void run(Round round);

  /** Spans that can all be computed at once. The core implements this; it is thread-safe. */
  interface Round {
    /** The job, which is portable. */
    ResolvedJob job();

    /** The spans, in the order in which they are best computed. */
    List<Span> spans();

    /** Hands in the tallies of the span with the given index. A repeat is ignored. */
    void complete(int index, Snapshot tallies);

    /** Whether the run is out of time or cancelled, so that the rest may be dropped. */
    boolean isStopped();

    /** Computes all the spans on the pricer's own threads, as suits a round too small to send. */
    void runLocally();
  }
}
