package org.mlmc.api.estimator;

/** Whether a technique is used. */
public enum Switch {
  /** Where a pilot shows that it pays. */
  AUTO,
  /** Wherever it can be. */
  TRUE,
  /** Never. */
  FALSE
}
