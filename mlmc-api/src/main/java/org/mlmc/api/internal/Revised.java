package org.mlmc.api.internal;

import org.mlmc.api.Capable;

/**
 * A model or a feature whose samples may have another law than those that release 1.1.0 took for
 * the same job, since those gave wrong results. A checkpoint's samples then never merge with its
 * own.
 */
@Internal
public interface Revised {
  /** Whether they have, in a job with or without derivatives. */
  default boolean isRevised(boolean hasDerivatives) {
    return true;
  }

  /** The same for any component. */
  static boolean holdsFor(Object component, boolean hasDerivatives) {
    return Capable.find(component, Revised.class)
        .filter(own -> own.isRevised(hasDerivatives))
        .isPresent();
  }
}
