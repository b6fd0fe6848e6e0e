package org.mlmc.api.capability;

import org.mlmc.api.scheme.Stepper;

/** A process that takes Milstein's step itself, since its coefficients share most of their work. */
public interface OwnMilstein {
  Stepper milstein(int capacity);
}
