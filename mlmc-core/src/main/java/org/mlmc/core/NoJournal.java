package org.mlmc.core;

import java.util.Optional;

/** The journal that keeps nothing. */
enum NoJournal implements Journal {
  INSTANCE;

  @Override
  public Optional<Snapshot> find(String term, long samples) {
    return Optional.empty();
  }

  @Override
  public void save(String term, Snapshot snapshot, boolean milestone) {}
}
