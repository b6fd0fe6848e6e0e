package org.mlmc.api.feature;

/** A side of a level: which way a barrier or an extreme lies, or where a digital pays. */
public enum Side {
  /** Lower prices. */
  BELOW,
  /** Higher prices. */
  ABOVE;

  /** 1 for above, -1 for below. */
  public double sign() {
    return this == ABOVE ? 1 : -1;
  }
}
