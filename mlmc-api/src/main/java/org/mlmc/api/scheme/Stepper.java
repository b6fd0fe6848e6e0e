package org.mlmc.api.scheme;

/** Advances a block of paths. It belongs to one thread, and may keep buffers. */
@FunctionalInterface
public interface Stepper {
  /**
   * Advances the first n paths of the state x from time t to t + h, in place.
   *
   * @param dw the Brownian increments, of variance h, by factor and path; not to be changed
   * @param uniforms the numbers that {@link Scheme#uniforms} asked for; not to be changed
   */
  void advance(double t, double h, double[][] x, double[][] dw, double[][] uniforms, int n);
}
