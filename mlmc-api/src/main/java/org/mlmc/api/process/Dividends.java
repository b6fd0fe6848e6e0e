package org.mlmc.api.process;

import java.util.List;
import java.util.OptionalDouble;

/** A process whose prices drop at known times. A fixing at such a time sees the lower price. */
public interface Dividends extends Process {
  /** The times of the drops, increasing and after today. Every grid holds them. */
  List<Double> dividendTimes();

  /** Applies the drop with the given index in {@link #dividendTimes}. */
  void payDividend(int index, double[][] x, int n);

  /**
   * The amount by which a drop lowers an asset's price, to no less than 0, if that is what it does.
   * The adjoint needs it.
   */
  default OptionalDouble cashAmount(int index, int asset) {
    return OptionalDouble.empty();
  }

  /** The times of any process's drops. */
  static List<Double> timesOf(Process process) {
    return process instanceof Dividends paying ? paying.dividendTimes() : List.of();
  }
}
