package org.mlmc.api.process;

/**
 * A process with jumps that are independent of its state. A step's jumps are applied together at
 * its start. Sizes add up over steps, which is how a coarse path shares the jumps of a fine one.
 */
public interface Jumps extends Process {
  /** How many uniform numbers a step's jumps take; 0 if there are no jumps. */
  int jumpUniforms();

  /**
   * The chance of any jump up to a time. If it is small, a price waits for jumps to have come up.
   */
  default double jumpChance(double t) {
    return 1;
  }

  /** A new source of jump sizes, for one thread. */
  Sizes jumpSizes();

  /** Applies jumps of the given total sizes. */
  void jump(double[] sizes, double[][] x, int n);

  /** Turns uniform numbers into jump sizes. */
  @FunctionalInterface
  interface Sizes {
    /** Adds to {@code sizes} the total size of the jumps between times t and t + h. */
    void add(double t, double h, double[][] uniforms, double[] sizes, int n);
  }
}
