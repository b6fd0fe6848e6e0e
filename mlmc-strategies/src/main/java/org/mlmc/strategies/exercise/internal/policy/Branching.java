package org.mlmc.strategies.exercise.internal.policy;

import java.util.Optional;

/**
 * Estimates each path's expected value after a step, from several branches over that step. It is
 * unbiased if the offsets are uniform and independent of the path. It belongs to one thread.
 */
public interface Branching {
  /**
   * Writes the expected value after a step from x.
   *
   * @param offsets one row of uniform numbers for each factor, and then for each of a step's
   *     uniform numbers
   * @param guess a rough value for each path
   */
  void expect(int step, double[][] x, double[][] offsets, double[] guess, double[] out, int n);

  /** The mean of the value times a factor's normal number, from the last call; else empty. */
  default Optional<double[]> slope(int factor) {
    return Optional.empty();
  }
}
