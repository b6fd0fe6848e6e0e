package org.mlmc.api.capability;

import java.util.Optional;
import org.mlmc.api.process.Process;

/** A process that some schemes must not step, though they have no objection themselves. */
@FunctionalInterface
public interface Veto {
  /** Why the scheme of a name, such as {@code euler}, does not suit it, if it does not. */
  Optional<String> against(String scheme);

  /** The same for any process. */
  static Optional<String> of(Process process, String scheme) {
    return process.capability(Veto.class).flatMap(own -> own.against(scheme));
  }
}
