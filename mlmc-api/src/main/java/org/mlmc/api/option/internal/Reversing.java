package org.mlmc.api.option.internal;

import java.util.function.IntConsumer;
import org.mlmc.api.option.Condition;

/**
 * Paths on which a payoff may be asked for its derivatives. A payoff that gives none has them taken
 * by differences.
 */
public interface Reversing {
  /**
   * Says how the payoff adds the derivative of its present value by each observed array, after it
   * has paid n paths.
   */
  void reverseBy(IntConsumer reverse);

  /** Where the derivative by an observed array is added up. */
  double[] bar(double[] observed);

  /** The derivative of the present value by a payment at a time. */
  double discount(double time);

  /** Writes the derivative of a condition by its margin. */
  void slope(Condition condition, double[] margin, double[] out, int n);
}
