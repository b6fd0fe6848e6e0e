package org.mlmc.strategies.wiener;

import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;

/**
 * Builds paths from points. The factors take turns at the coordinates, rank by rank; the further
 * uniform numbers come after them; and whatever the points lack is pseudo-random.
 */
final class PointSampler implements Sampler, PathBuilder.Normals {
  private final long key;
  private final int factors;
  private final Points points;
  private final PathBuilder builder;
  private final RandomStream padding = new RandomStream(0);
  private final double[][] rows;
  private final double[] scratch;
  private long first;
  private int size;
  private int factor;

  PointSampler(Wiener.Source source, Points points, PathBuilder builder) {
    this.points = points;
    this.builder = builder;
    key = source.key();
    scratch = new double[source.capacity()];
    factors = source.factors();
    rows = new double[source.grid().steps()][];
  }

  /** The random numbers of one sample. */
  static int dimension(Wiener.Source source) {
    return source.grid().steps() * source.factors() + source.uniforms();
  }

  @Override
  public void fill(long from, int n, double[][] increments, double[][] uniforms) {
    first = from;
    size = n;

    for (factor = 0; factor < factors && rows.length > 0; factor++) {
      for (int step = 0; step < rows.length; step++) {
        rows[step] = increments[step * factors + factor];
      }
      builder.build(this, rows, n);
    }
    for (int k = 0; k < uniforms.length; k++) {
      coordinate(increments.length + k, uniforms[k]);
    }
  }

  @Override
  public void fill(int rank, double deviation, double[] out) {
    coordinate(rank * factors + factor, out);
    Normal.quantiles(out, deviation, scratch, out, size);
  }

  private void coordinate(int index, double[] out) {
    if (index < points.dimension()) {
      points.fill(index, first, size, out);
    } else {
      PseudoRandom.seek(padding, key, index, first);
      padding.uniforms(out, size);
    }
  }
}
