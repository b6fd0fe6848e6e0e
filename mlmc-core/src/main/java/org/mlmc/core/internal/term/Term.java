package org.mlmc.core.internal.term;

import org.mlmc.api.estimator.Rung;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Grid;

/** An endless, numbered sequence of samples. */
public interface Term {
  /** The fine level. */
  int fine();

  /** The coarse level, or -1 if there is none. */
  int coarse();

  /** The grid of the fine paths. */
  Grid fineGrid();

  /** The paths in a block, a power of two. Blocks start at its multiples. */
  int blockSize();

  /** The time steps of one sample, over all its paths. */
  long sampleCost();

  /** How the samples depend on each other. */
  Dependence dependence();

  /** See {@link Rung#extraOutputs}. */
  default int extraOutputs() {
    return 0;
  }

  /** Which of a kernel's tallies is that of the price on the fine paths alone. */
  int fineOutput();

  /** A new kernel, for ranges of at most {@code longest} samples. */
  Kernel kernel(long longest);
}
