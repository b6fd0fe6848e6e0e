package org.mlmc.api.wiener;

/** How a sampler's samples depend on each other, and so how their error must be estimated. */
public enum Dependence {
  /** Every sample is independent of the others. */
  INDEPENDENT(1),
  /** Samples 2k and 2k + 1 form a pair, and pairs are independent. */
  PAIRS(2),
  /**
   * Sample s is point s / 32 of replicate s % 32, and replicates are independent. A replicate is at
   * its best when its size is a power of two.
   */
  REPLICATES(32);

  private final int stride;

  Dependence(int stride) {
    this.stride = stride;
  }

  /** The number of which a count of samples must be a multiple. */
  public int stride() {
    return stride;
  }
}
