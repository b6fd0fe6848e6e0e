package org.mlmc.api.numerics;

/**
 * A stream of pseudo-random numbers: SplitMix64 (Steele, Lea and Flood, "Fast splittable
 * pseudorandom number generators"). Each number is a hash of its position, so a stream can start
 * anywhere, and a block of numbers is made by vector instructions. Not thread-safe.
 *
 * <p>A key picks a random place on one cycle of 2^64 numbers. Of n numbers from any streams, a
 * share of about n / 2^64 is repeated.
 */
public final class RandomStream {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final int CHUNK = 512;

  /** How far each number of a chunk is from the position before the chunk. */
  private static final long[] OFFSETS = new long[CHUNK];

  static {
    for (int i = 0; i < CHUNK; i++) {
      OFFSETS[i] = (i + 1) * GOLDEN_RATIO;
    }
  }

  private long position;
  private long[] bits = new long[0];
  private double[] work = new double[0];

  /** The stream of the given key. Different keys give independent streams. */
  public RandomStream(long key) {
    restart(key);
  }

  /** The key of the substream of {@code key} with the given number. */
  public static long key(long key, long number) {
    return mix(mix(key + GOLDEN_RATIO) + GOLDEN_RATIO * number);
  }

  /** Moves to the start of the stream of the given key. */
  public void restart(long key) {
    position = key(key, 0);
  }

  /** Passes over so many numbers, in no time. */
  public void skip(long count) {
    position += count * GOLDEN_RATIO;
  }

  /** The next 64 random bits. */
  public long nextLong() {
    position += GOLDEN_RATIO;
    return mix(position);
  }

  /** The next uniform number, strictly between 0 and 1. */
  public double nextUniform() {
    return uniform(mantissa(nextLong()));
  }

  /** Fills the first {@code n} places with what {@code n} calls of {@link #nextUniform} give. */
  public void uniforms(double[] out, int n) {
    if (bits.length < Math.min(n, CHUNK)) {
      bits = new long[Math.min(out.length, CHUNK)];
    }
    for (int done = 0; done < n; done += CHUNK) {
      int count = Math.min(CHUNK, n - done);
      hash(position, bits, count);
      convert(bits, out, done, count);
      skip(count);
    }
  }

  /** Fills the first {@code n} places with normal numbers of mean 0 and the given deviation. */
  public void normals(double[] out, int n, double deviation) {
    if (work.length < n) {
      work = new double[out.length];
    }
    uniforms(out, n);
    Normal.quantiles(out, deviation, work, out, n);
  }

  /** A loop of its own, since HotSpot vectorises no loop that turns longs into doubles. */
  private static void hash(long before, long[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = mantissa(mix(before + OFFSETS[i]));
    }
  }

  private static void convert(long[] mantissas, double[] out, int from, int n) {
    for (int i = 0; i < n; i++) {
      out[from + i] = uniform(mantissas[i]);
    }
  }

  /** The bits of a double from 1 to 2. */
  private static long mantissa(long random) {
    return random >>> 12 | 0x3ff0000000000000L;
  }

  /** The midpoint of one of 2^52 equal cells, so that both u and 1 - u are exact and positive. */
  private static double uniform(long mantissa) {
    return Double.longBitsToDouble(mantissa) - (1 - 0x1p-53);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
