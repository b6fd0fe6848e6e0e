package org.mlmc.strategies.wiener;

import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.api.wiener.WienerFactory;

/**
 * Scrambled Sobol points on Joe and Kuo's direction numbers, in independent replicates. Coordinates
 * beyond the first 1,000 are pseudo-random.
 *
 * @param construction how a point becomes a path
 */
public record Sobol(Construction construction) implements Wiener {
  /** Sobol points with a Brownian bridge. */
  public Sobol() {
    this(Construction.BRIDGE);
  }

  @Override
  public Dependence dependence(boolean coarsest) {
    return Dependence.REPLICATES;
  }

  @Override
  public Sampler sampler(Source source) {
    Points points = new ScrambledNet(Directions.sobol(PointSampler.dimension(source)), source);
    return new PointSampler(source, points, construction.builder(source));
  }

  /** Registers {@code sobol}. */
  public static final class Factory extends WienerFactory {
    /** For the service loader. */
    public Factory() {
      super("sobol", "Scrambled Sobol points, in independent replicates.", Construction.PARAMETER);
    }

    @Override
    public Wiener create(Arguments arguments) {
      return new Sobol(arguments.get(Construction.PARAMETER));
    }
  }
}
