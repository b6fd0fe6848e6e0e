package org.mlmc.api.option.internal;

import org.mlmc.api.option.Option;

/** A contract with a second form of the same price, whose Greeks are less noisy. */
public interface Smoothable extends Option {
  /** The form for a job with Greeks. */
  default Option forGreeks() {
    return this;
  }

  /** The form for a job with so many sensitivities that bumps would be too dear. */
  default Option forAdjoint() {
    return forGreeks();
  }
}
