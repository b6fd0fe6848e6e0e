package org.mlmc.api.option;

import org.mlmc.api.numerics.Rows;

/**
 * One comparison in a payoff, such as that of a price with a trigger. The price takes it as it is.
 * Greeks take it smoothed, over a width that the core chooses, and count what that leaves in their
 * bias.
 *
 * @see Paths#condition
 */
@FunctionalInterface
public interface Condition {
  /** The condition that is never smoothed. */
  Condition SHARP =
      (margin, out, n) -> {
        for (int i = 0; i < n; i++) {
          // With no branch. Scaling twice takes even the least positive number beyond 1.
          out[i] = Math.min(1, Math.max(0, margin[i] * 1e300 * 1e300));
        }
      };

  /**
   * Writes 1 where the margin is above 0, and 0 elsewhere; the arrays may be the same. Smoothed, it
   * passes from one to the other with a slight overshoot. So the payoff must be linear in it:
   * weight both outcomes by it, and never branch on it or multiply it by itself.
   */
  void test(double[] margin, double[] out, int n);

  /**
   * Writes the derivative of {@link #test} by the margin, which is 0 for a sharp one. The arrays
   * may be the same.
   */
  default void slope(double[] margin, double[] out, int n) {
    Rows.fill(0, out, n);
  }
}
