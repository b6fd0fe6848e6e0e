package org.mlmc.api.estimator;

import org.mlmc.api.internal.Internal;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Sampler;

/**
 * Samples that an estimator computes itself, such as a payoff under a policy that it has fitted.
 * The core draws their random numbers, and spreads, tallies and saves them like any others. It is
 * immutable and is shared between threads.
 *
 * @see Problem#customRung
 */
@Internal
public interface CustomTerm {
  /** The grid of the Brownian increments. */
  Grid grid();

  /** How many uniform numbers a sample takes. */
  int uniforms();

  /** How many numbers a sample gives. */
  int outputs();

  /** The time steps of one sample, over all its paths. */
  long sampleCost();

  /**
   * Writes {@code out[output][sample]} for n samples. Their random numbers are laid out as {@link
   * Sampler#fill} says, and may be overwritten.
   */
  void evaluate(double[][] increments, double[][] uniforms, double[][] out, int n);
}
