package org.mlmc.api.option;

import org.mlmc.api.feature.Feature;

/**
 * A block of paths as an option sees it. Each array holds one number per path, and stays the same
 * object from block to block, so a {@link Payoff} keeps it.
 */
public interface Paths {
  /** The number of assets. */
  int assets();

  /** An asset's price today. */
  double spot(int asset);

  /** Whether no price can ever be zero. */
  boolean staysPositive();

  /** The arrays that will hold a feature's outputs. They are not to be changed. */
  double[][] observeAll(Feature feature);

  /** The array that will hold a feature's first output. It is not to be changed. */
  default double[] observe(Feature feature) {
    return observeAll(feature)[0];
  }

  /** A new array, zero at the start of each block, whose amounts are paid at the given time. */
  double[] payment(double time);

  /** A new array for the payoff's own use. */
  double[] buffer();

  /** A new condition, for one comparison that the payoff makes once on each block. */
  default Condition condition() {
    return Condition.SHARP;
  }

  /**
   * A new array, zero at the start of each block, for the chance that the contract ends at the
   * given time: 1 on the paths where it does.
   *
   * @see Option#showsCashFlows
   */
  default double[] redemption(double time) {
    return buffer();
  }
}
