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

  private static final int CHUNK = 16 * REPLICATES;

  private final int[][] directions;
  private final long key;
  private final int[] digits;
  private final int[] addends;
  private final int[] multipliers;

  /** By coordinate: each replicate's addend, each one's multiplier, and the bits after the 32nd. */
  private final int[][] seeds;

  private long net = -1;

  ScrambledNet(int[][] directions, Wiener.Source source) {
    this.directions = directions;
    key = RandomStream.key(source.key(), -1);
    seeds = new int[directions.length][2 * REPLICATES + 1];
    int width = Math.min(CHUNK, (source.capacity() / REPLICATES + 2) * REPLICATES);
    digits = new int[width];
    addends = new int[width];
    multipliers = new int[width];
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
      // A chunk starts at replicate 0 unless it is the rest of one point, and stays within one net.
      int room = replicate > 0 ? REPLICATES - replicate : CHUNK - (int) ((first + done) % CHUNK);
      int count = Math.min(Math.min(n - done, digits.length), room);
      if ((point >>> NET_BITS) != net) {
        reseed(point >>> NET_BITS);
      }
      writeDigits(directions[coordinate], (int) point & ((1 << NET_BITS) - 1), count);
      repeat(seeds[coordinate], replicate, addends, count);
      repeat(seeds[coordinate], REPLICATES + replicate, multipliers, count);
      scramble(digits, addends, multipliers, count);
      reverse(digits, count);
      convert(
          digits,
          0.5 + ((seeds[coordinate][2 * REPLICATES] >>> 12) + 0.5) * 0x1p-52,
          out,
          done,
          count);
      done += count;
    }
  }

  private void reseed(long number) {
    net = number;
    RandomStream random = new RandomStream(RandomStream.key(key, net));
    for (int[] row : seeds) {
      for (int replicate = 0; replicate < REPLICATES; replicate++) {
        long bits = random.nextLong();
        row[replicate] = (int) bits;
        row[REPLICATES + replicate] = (int) (bits >>> 32) | 1;
      }
      row[2 * REPLICATES] = (int) random.nextLong();
    }
  }

  /**
   * Writes each point's digits once for each replicate, after the step of the hash that they share.
   */
  private void writeDigits(int[] numbers, int firstPoint, int count) {
    int x = 0;
    for (int at = 0, before = 0, point = firstPoint;
        at < count;
        at += REPLICATES, before = point++) {
      for (int changed = point ^ before; changed != 0; changed &= changed - 1) {
        x ^= numbers[Integer.numberOfTrailingZeros(changed)];
      }
      int mixed = x ^ x * 0x5b6d2c9a;
      for (int k = 0; k < REPLICATES; k++) {
        digits[at + k] = mixed;
      }
    }
  }

  private static void repeat(int[] row, int from, int[] out, int count) {
    System.arraycopy(row, from, out, 0, Math.min(count, REPLICATES));
    for (int filled = REPLICATES; filled < count; filled *= 2) {
      System.arraycopy(out, 0, out, filled, Math.min(filled, count - filled));
    }
  }

  /** The digits are in reverse, so carries run from the coarse ones to the fine. */
  private static void scramble(int[] digits, int[] addends, int[] multipliers, int n) {
    for (int i = 0; i < n; i++) {
      int x = (digits[i] + addends[i]) * multipliers[i];
      x ^= x * 0x2f1a8d36;
      digits[i] = x ^ x * 0x74c3b5e4;
    }
  }

  /** {@link Integer#reverse}, in the operations that Java 17 vectorises. */
  private static void reverse(int[] digits, int n) {
    for (int i = 0; i < n; i++) {
      int x = digits[i];
      x = (x & 0x55555555) << 1 | (x >>> 1 & 0x55555555);
      x = (x & 0x33333333) << 2 | (x >>> 2 & 0x33333333);
      x = (x & 0x0f0f0f0f) << 4 | (x >>> 4 & 0x0f0f0f0f);
      x = (x & 0x00ff00ff) << 8 | (x >>> 8 & 0x00ff00ff);
      digits[i] = x << 16 | x >>> 16;
    }
  }

  /**
   * A signed int is within half of 2^32 from 0, so with the centre the sum is exact and within (0,
   * 1).
   */
  private static void convert(int[] digits, double centre, double[] out, int from, int n) {
    for (int i = 0; i < n; i++) {
      out[from + i] = Math.fma((double) digits[i], 0x1p-32, centre);
    }
  }
}
