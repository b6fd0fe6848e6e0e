package org.mlmc.api.option.internal;

import org.mlmc.api.option.Option;

/** A contract with a second form of the same price, whose Greeks are less noisy. */
public interface Smoothable {
  /** The form for a job with Greeks. */
  Option forGreeks();
}
