package org.mlmc.core.kernel;

import org.jspecify.annotations.Nullable;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;

/**
 * One term of the multilevel sum: an endless, numbered sequence of samples.
 *
 * @param blueprint the job and the method
 * @param fine the fine level
 * @param coarse the coarse level, or -1 if there is none
 */
public record Term(Blueprint blueprint, int fine, int coarse) {
  private static final int MOST_PATHS = 512;
  private static final int FEWEST_PATHS = 4;

  /** The random numbers that a block aims to hold at most: 8 MB of them. */
  private static final int BLOCK_NUMBERS = 1 << 20;

  /** The paths in a block, a power of two. Blocks start at its multiples. */
  public int blockSize() {
    long rows = Math.max(1, blueprint.layout().rows(fineGrid().steps()));
    return (int)
        Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, Long.highestOneBit(BLOCK_NUMBERS / rows)));
  }

  /** The time steps of one sample, over all its paths. */
  public long sampleCost() {
    Process model = blueprint.variants().get(0).model();
    return blueprint.variants().size()
        * CoupledPaths.cost(blueprint.layout(), model, fineGrid(), coarseGrid());
  }

  /** How the samples depend on each other. */
  public Dependence dependence() {
    return blueprint.wiener().dependence(coarse < 0);
  }

  /** The grid of the fine paths. */
  public Grid fineGrid() {
    return blueprint.grids().grid(fine);
  }

  @Nullable Grid coarseGrid() {
    return coarse < 0 ? null : blueprint.grids().grid(coarse);
  }

  /** A new sampler of this term's random numbers. */
  Sampler sampler(int capacity) {
    long stream = RandomStream.key(blueprint.seed(), blueprint.method().stream());
    long key = RandomStream.key(RandomStream.key(stream, fine), coarse);
    int uniforms = fineGrid().steps() * blueprint.layout().uniforms();
    return blueprint
        .wiener()
        .sampler(
            new Source(
                fineGrid(), blueprint.layout().factors, uniforms, coarse < 0, key, capacity));
  }

  private record Source(
      Grid grid, int factors, int uniforms, boolean isCoarsest, long key, int capacity)
      implements Wiener.Source {}
}
