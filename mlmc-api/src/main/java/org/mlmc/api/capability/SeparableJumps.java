package org.mlmc.api.capability;

import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Jumps;

/** Jumps of the first log price at a constant rate, which can be told apart within a step. */
public interface SeparableJumps extends Jumps.Sizes {
  /** The mean number of jumps per year. */
  double intensity();

  /** Adds to {@code counts} the number of the jumps that {@link #add} makes of the same numbers. */
  void count(double h, double[][] uniforms, double[] counts, int n);

  /** Draws the size of one of so many jumps, given their total. */
  double oneOf(int count, double total, RandomStream random);
}
