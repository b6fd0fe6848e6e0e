package org.mlmc.strategies.wiener;

import org.mlmc.api.wiener.Dependence;

/** Randomised, evenly spread points, laid out as {@link Dependence#REPLICATES} says. */
interface Points {
  int REPLICATES = Dependence.REPLICATES.stride();

  /** How many coordinates a point has. */
  int dimension();

  /** Writes one coordinate of samples {@code first} to {@code first + n - 1}, within (0, 1). */
  void fill(int coordinate, long first, int n, double[] out);
}
