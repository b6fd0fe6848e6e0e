package org.mlmc.api.process;

import java.util.List;

/** A process whose prices drop at known times. A fixing at such a time sees the lower price. */
public interface Dividends extends Process {
  /** The times of the drops, increasing and after today. Every grid holds them. */
  List<Double> dividendTimes();

  /** Applies the drop with the given index in {@link #dividendTimes}. */
  void payDividend(int index, double[][] x, int n);
}
