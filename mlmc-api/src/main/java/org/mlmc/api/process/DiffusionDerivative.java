package org.mlmc.api.process;

/**
 * A process that knows its diffusion's derivative. Without it, schemes take a finite difference.
 */
public interface DiffusionDerivative extends Process {
  /** Writes the derivative of one factor's diffusion at x, along a direction given path by path. */
  void diffusionDerivative(
      double t, double[][] x, int factor, double[][] direction, double[][] out, int n);
}
