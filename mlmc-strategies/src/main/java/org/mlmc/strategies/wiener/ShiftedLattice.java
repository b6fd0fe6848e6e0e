package org.mlmc.strategies.wiener;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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
    shifts = new long[Math.min(GENERATOR.length, PointSampler.dimension(source))][REPLICATES];
    RandomStream random = new RandomStream(RandomStream.key(source.key(), -1));
    for (long[] row : shifts) {
      Arrays.setAll(row, replicate -> random.nextLong());
    }
  }

  @Override
  public int dimension() {
    return shifts.length;
  }

  @Override
  public void fill(int coordinate, long first, int n, double[] out) {
    long[] row = shifts[coordinate];
    for (int done = 0; done < n; ) {
      long position = Long.reverse((first + done) / REPLICATES) * GENERATOR[coordinate];
      int replicate = (int) ((first + done) % REPLICATES);
      int count = Math.min(n - done, REPLICATES - replicate);
      for (int k = 0; k < count; k++) {
        long shifted = position + row[replicate + k];
        long folded = (shifted << 1) ^ (shifted >> 63);
        out[done + k] =
            Double.longBitsToDouble(folded >>> 12 | 0x3ff0000000000000L) - (1 - 0x1p-53);
      }
      done += count;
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
