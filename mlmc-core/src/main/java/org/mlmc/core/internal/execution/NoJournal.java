package org.mlmc.core.internal.execution;

import java.util.Optional;
import org.mlmc.core.Journal;
import org.mlmc.core.Snapshot;

/** The journal that keeps nothing. */
public enum NoJournal implements Journal {
  INSTANCE;

  @Override
  public Optional<Snapshot> find(String term, long samples) {
    return Optional.empty();
  }

  @Override
  public void save(String term, Snapshot snapshot, boolean milestone) {}
}
