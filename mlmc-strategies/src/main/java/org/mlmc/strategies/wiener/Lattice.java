package org.mlmc.strategies.wiener;

import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.api.wiener.WienerFactory;

/**
 * An extensible rank-1 lattice, randomly shifted in independent replicates and folded by the tent
 * map. Coordinates beyond the first 256 are pseudo-random.
 *
 * @param construction how a point becomes a path
 */
public record Lattice(Construction construction) implements Wiener {
  /** A lattice with a Brownian bridge. */
  public Lattice() {
    this(Construction.BRIDGE);
  }

  @Override
  public Dependence dependence(boolean coarsest) {
    return Dependence.REPLICATES;
  }

  @Override
  public Sampler sampler(Source source) {
    return new PointSampler(source, new ShiftedLattice(source), construction.builder(source));
  }

  /** Registers {@code lattice}. */
  public static final class Factory extends WienerFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "lattice",
          "A randomly shifted rank-1 lattice, in independent replicates.",
          Construction.PARAMETER);
    }

    @Override
    public Wiener create(Arguments arguments) {
      return new Lattice(arguments.get(Construction.PARAMETER));
    }
  }
}
