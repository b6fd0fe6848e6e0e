package org.mlmc.api.process;

/** A process whose discount factor is random, as under a short-rate model. */
public interface PathDiscount extends Process {
  /** Writes the discount factor from today to the time of state x, beside {@link #discount}. */
  void pathDiscount(double[][] x, double[] out, int n);
}
