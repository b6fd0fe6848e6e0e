package org.mlmc.api.capability;

import java.util.Optional;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Stepper;

/** A process that takes Milstein's step itself, since its coefficients share most of their work. */
public interface OwnMilstein {
  /** A new stepper, for one thread. */
  Stepper milstein(int capacity);

  /** The adjoint of that step, if it has one. */
  default Optional<Reversal.Steps> reversed() {
    return Optional.empty();
  }
}
