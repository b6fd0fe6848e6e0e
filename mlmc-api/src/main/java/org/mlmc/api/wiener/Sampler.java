package org.mlmc.api.wiener;

/** Fills blocks with samples of one source. It belongs to one thread, and may keep buffers. */
@FunctionalInterface
public interface Sampler {
  /**
   * Writes samples {@code first} to {@code first + n - 1} into places 0 to n - 1 of every row. They
   * must depend on the source, {@code first} and {@code n} alone, never on earlier calls.
   *
   * @param increments row {@code step * factors + factor}: normal, with the step's length as
   *     variance
   * @param uniforms numbers strictly between 0 and 1
   */
  void fill(long first, int n, double[][] increments, double[][] uniforms);
}
