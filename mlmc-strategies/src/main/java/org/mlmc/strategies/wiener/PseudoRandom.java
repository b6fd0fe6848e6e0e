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
      for (int row = 0; row < increments.length; row++) {
        seek(random, source.key(), row, first);
        random.normals(increments[row], n, Math.sqrt(source.grid().length(row / source.factors())));
      }
      for (int row = 0; row < uniforms.length; row++) {
        seek(random, source.key(), increments.length + row, first);
        random.uniforms(uniforms[row], n);
      }
    };
  }

  /** Each coordinate has a stream, so a sample is the same however the blocks are cut. */
  static void seek(RandomStream random, long key, int coordinate, long sample) {
    random.restart(RandomStream.key(key, coordinate));
    random.skip(sample);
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
