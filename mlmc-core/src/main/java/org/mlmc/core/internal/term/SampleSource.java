package org.mlmc.core.internal.term;

import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;

/** What a sampler is asked for. */
public record SampleSource(
    Grid grid, int factors, int uniforms, boolean isCoarsest, long key, int capacity)
    implements Wiener.Source {
  private static final int MOST_PATHS = 512;
  private static final int FEWEST_PATHS = 4;

  /** The numbers that a block aims to hold at most: 8 MB of them. */
  private static final int BLOCK_NUMBERS = 1 << 20;

  /** The paths in a block, a power of two, if each holds so many numbers. */
  public static int blockSize(long numbers) {
    long fitting = Long.highestOneBit(BLOCK_NUMBERS / Math.max(1, numbers));
    return (int) Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, fitting));
  }
}
