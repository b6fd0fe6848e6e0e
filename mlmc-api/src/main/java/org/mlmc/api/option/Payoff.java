package org.mlmc.api.option;

import java.util.function.UnaryOperator;

/** The rule that turns observed features into payments. It belongs to one thread. */
@FunctionalInterface
public interface Payoff {
  /** Writes the payments of the first n paths. */
  void pay(int n);

  /**
   * A payoff that gives its own derivatives to the adjoint. Any other has them taken by
   * differences.
   */
  interface Reversible extends Payoff {
    /**
     * Goes back through the block that it has just paid.
     *
     * @param bars for one of its payments' arrays, the derivative of the present value by that; for
     *     an observed array, the row to add the same to
     */
    void reverse(UnaryOperator<double[]> bars, int n);

    /** False if it cannot after all, as when it is too long. */
    default boolean canReverse() {
      return true;
    }
  }
}
