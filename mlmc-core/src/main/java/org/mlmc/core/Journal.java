package org.mlmc.core;

import java.util.Optional;
import java.util.Set;

/**
 * Keeps one job's tallies between runs, so that a later run need not sample them again. The caller
 * must make sure that it belongs to a job of the same {@link ResolvedJob#identity}. Calls never
 * overlap.
 */
public interface Journal {
  /** The saved snapshot of a term with the most samples, but no more than {@code samples}. */
  Optional<Snapshot> find(String term, long samples);

  /**
   * Notes the tallies of a term's samples from the first on. It is called often, and must be quick.
   *
   * @param milestone true if the snapshot must be kept; false if the term's next one may replace it
   */
  void save(String term, Snapshot snapshot, boolean milestone);

  /**
   * The terms that have a snapshot. With these, a job that was begun without conditioning, as by an
   * earlier release, goes on without it. Otherwise it starts again.
   */
  default Set<String> terms() {
    return Set.of();
  }

  /** The journal that keeps nothing. */
  static Journal none() {
    return Engine.NoJournal.INSTANCE;
  }
}
