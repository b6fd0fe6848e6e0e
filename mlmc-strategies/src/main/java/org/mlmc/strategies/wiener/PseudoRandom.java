package org.mlmc.strategies.wiener;

import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.api.wiener.WienerFactory;

/** Independent paths. */
public record PseudoRandom() implements Wiener {
  @Override
  public Sampler sampler(Source source) {
    RandomStream random = new RandomStream(0);
    return (first, n, increments, uniforms) -> {
      random.restart(RandomStream.key(source.key(), first));
      for (int row = 0; row < increments.length; row++) {
        random.normals(increments[row], n, Math.sqrt(source.grid().length(row / source.factors())));
      }
      for (double[] row : uniforms) {
        random.uniforms(row, n);
      }
    };
  }

  /** Registers {@code pseudo-random}. */
  public static final class Factory extends WienerFactory {
    /** For the service loader. */
    public Factory() {
      super("pseudo-random", "Independent paths.");
    }

    @Override
    public Wiener create(Arguments arguments) {
      return new PseudoRandom();
    }
  }
}
