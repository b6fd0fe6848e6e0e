package org.mlmc.api.feature;

/**
 * Accumulates a feature over a block of paths. It belongs to one thread, and may keep buffers. Each
 * method gets the same arrays, {@code out[output][path]}.
 */
public interface Tracker {
  /**
   * Begins a block. Both times of the step are today, and it has no bridge. Today is time 0, but
   * for theta it is a little earlier or later: the prices have then stood still in between.
   */
  void start(Step today, double[][] out);

  /** Takes in the next step. */
  void advance(Step step, double[][] out);

  /** Ends a block of n paths. */
  default void finish(double[][] out, int n) {}
}
