package org.mlmc.strategies.wiener;

import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.wiener.Wiener;

/**
 * A digital net under nested scrambling, done by a hash in which each bit depends only on those
 * before it (the idea of Laine and Karras; see Burley, "Practical hash-based Owen scrambling"). A
 * replicate's error is then close to normal, which under a linear scramble it is not.
 */
final class ScrambledNet implements Points {
  /** After 2^30 points, a replicate goes on with a freshly scrambled net. */
  private static final int NET_BITS = 30;

  private final int[][] directions;
  private final long key;
  private long[][] seeds;
  private long net;

  ScrambledNet(int[][] directions, Wiener.Source source) {
    this.directions = directions;
    key = RandomStream.key(source.key(), -1);
    seeds = Points.seeds(RandomStream.key(key, net), directions.length);
  }

  @Override
  public int dimension() {
    return directions.length;
  }

  @Override
  public void fill(int coordinate, long first, int n, double[] out) {
    for (int done = 0; done < n; ) {
      long point = (first + done) / REPLICATES;
      int replicate = (int) ((first + done) % REPLICATES);
      if (point >>> NET_BITS != net) {
        net = point >>> NET_BITS;
        seeds = Points.seeds(RandomStream.key(key, net), directions.length);
      }
      int digits = 0;
      for (int bits = (int) point & ((1 << NET_BITS) - 1); bits != 0; bits &= bits - 1) {
        digits ^= directions[coordinate][Integer.numberOfTrailingZeros(bits)];
      }
      int count = Math.min(n - done, REPLICATES - replicate);
      long[] row = seeds[coordinate];
      for (int k = 0; k < count; k++) {
        out[done + k] = scramble(digits, row[replicate + k]);
      }
      done += count;
    }
  }

  /** The digits are in reverse, so carries run from the coarse ones to the fine. */
  private static double scramble(int digits, long seed) {
    int x = digits ^ digits * 0x5b6d2c9a;
    x += (int) seed;
    x *= (int) (seed >>> 32) | 1;
    x ^= x * 0x2f1a8d36;
    x ^= x * 0x74c3b5e4;
    long mantissa = Integer.toUnsignedLong(Integer.reverse(x)) << 20 | seed >>> 44;
    return Double.longBitsToDouble(mantissa | 0x3ff0000000000000L) - (1 - 0x1p-53);
  }
}
