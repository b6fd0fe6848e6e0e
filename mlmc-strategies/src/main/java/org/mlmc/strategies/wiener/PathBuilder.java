package org.mlmc.strategies.wiener;

/** Turns independent normal numbers, the most important first, into one factor's increments. */
@FunctionalInterface
interface PathBuilder {
  /** Writes {@code rows[step][path]}, asking once for each rank below the number of steps. */
  void build(Normals normals, double[][] rows, int n);

  /** A block's normal numbers. */
  @FunctionalInterface
  interface Normals {
    /** Writes the numbers of the given rank, times a standard deviation. */
    void fill(int rank, double deviation, double[] out);
  }
}
