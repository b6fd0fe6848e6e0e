package org.mlmc.strategies.wiener;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.wiener.Wiener;

/**
 * Point k is frac(radical inverse of k times z + shift), so each first 2^m points are a lattice.
 */
final class ShiftedLattice implements Points {
  static final String RESOURCE = "generating-vector.txt";

  private static final long[] GENERATOR = read();

  private final long[][] shifts;

  ShiftedLattice(Wiener.Source source) {
    shifts =
        Points.seeds(
            RandomStream.key(source.key(), -1),
            Math.min(GENERATOR.length, PointSampler.dimension(source)));
  }

  @Override
  public int dimension() {
    return shifts.length;
  }

  @Override
  public void fill(int coordinate, long first, int n, double[] out) {
    long position = 0;
    for (int i = 0; i < n; i++) {
      int replicate = (int) (first + i) & (REPLICATES - 1);
      if (i == 0 || replicate == 0) {
        position = Long.reverse((first + i) / REPLICATES) * GENERATOR[coordinate];
      }
      long shifted = position + shifts[coordinate][replicate];
      long folded = (shifted << 1) ^ (shifted >> 63);
      out[i] = Double.longBitsToDouble(folded >>> 12 | 0x3ff0000000000000L) - (1 - 0x1p-53);
    }
  }

  static long[] read() {
    try (InputStream in =
        Objects.requireNonNull(ShiftedLattice.class.getResourceAsStream(RESOURCE), RESOURCE)) {
      String text = new String(in.readAllBytes(), StandardCharsets.US_ASCII);
      return text.lines()
          .filter(line -> !line.startsWith("#"))
          .mapToLong(Long::parseLong)
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
