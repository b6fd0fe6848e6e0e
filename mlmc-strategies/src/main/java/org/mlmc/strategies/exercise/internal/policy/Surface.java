package org.mlmc.strategies.exercise.internal.policy;

/** A fitted function of a few variables. It is immutable once fitted. */
interface Surface {
  /** Writes its values at {@code variables[variable][path]}, which are overwritten. */
  void evaluate(double[][] variables, double[] out, int n);
}
