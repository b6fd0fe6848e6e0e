package org.mlmc.api.capability;

import org.mlmc.api.process.Process;

/** A contract that today's prices may decide, though it still reads later ones. */
public interface Decidable {
  /** Whether it pays the same on all paths of a process. */
  boolean isDecided(Process process);
}
