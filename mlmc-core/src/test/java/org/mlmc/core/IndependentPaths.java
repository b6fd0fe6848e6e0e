package org.mlmc.core;

import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;

/** Pseudo-random numbers, for tests of the core alone. */
public record IndependentPaths() implements Wiener {
  @Override
  public Sampler sampler(Source source) {
    return (first, n, increments, uniforms) -> {
      for (int row = 0; row < increments.length + uniforms.length; row++) {
        RandomStream random = new RandomStream(RandomStream.key(source.key(), row));
        random.skip(first);
        if (row < increments.length) {
          random.normals(
              increments[row], n, Math.sqrt(source.grid().length(row / source.factors())));
        } else {
          random.uniforms(uniforms[row - increments.length], n);
        }
      }
    };
  }
}
