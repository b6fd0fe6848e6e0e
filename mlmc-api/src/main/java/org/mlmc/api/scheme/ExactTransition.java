package org.mlmc.api.scheme;

import org.mlmc.api.process.Process;

/** A process that can sample its own transition law. The scheme {@code exact} works on it. */
public interface ExactTransition extends Process {
  /** The scheme that does so. Its {@link Scheme#coordinates} must be an exact transition too. */
  Scheme exactScheme();
}
