package org.mlmc.api.numerics;

/**
 * A stream of pseudo-random numbers: xoshiro256++ (Blackman and Vigna, "Scrambled linear
 * pseudorandom number generators"), started from a key by SplitMix64. Not thread-safe.
 */
public final class RandomStream {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private long s0;
  private long s1;
  private long s2;
  private long s3;
  private double[] scratch = new double[0];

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
    s0 = key(key, 0);
    s1 = key(key, 1);
    s2 = key(key, 2);
    s3 = key(key, 3);
  }

  /** The next 64 random bits. */
  public long nextLong() {
    long bits = Long.rotateLeft(s0 + s3, 23) + s0;
    long shifted = s1 << 17;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = Long.rotateLeft(s3, 45);
    return bits;
  }

  /** The next uniform number, strictly between 0 and 1. */
  public double nextUniform() {
    return uniform(nextLong());
  }

  /** Fills the first {@code n} places with what {@code n} calls of {@link #nextUniform} give. */
  public void uniforms(double[] out, int n) {
    // The step of nextLong again, with the state in locals so that it stays in registers.
    long a = s0;
    long b = s1;
    long c = s2;
    long d = s3;
    for (int i = 0; i < n; i++) {
      out[i] = uniform(Long.rotateLeft(a + d, 23) + a);
      long shifted = b << 17;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = Long.rotateLeft(d, 45);
    }
    s0 = a;
    s1 = b;
    s2 = c;
    s3 = d;
  }

  /** Fills the first {@code n} places with normal numbers of mean 0 and the given deviation. */
  public void normals(double[] out, int n, double deviation) {
    if (scratch.length < n) {
      scratch = new double[out.length];
    }
    uniforms(scratch, n);
    Normal.quantiles(scratch, out, n, deviation);
  }

  /** The midpoint of one of 2^52 equal cells, so that both u and 1 - u are exact and positive. */
  private static double uniform(long bits) {
    return Double.longBitsToDouble(bits >>> 12 | 0x3ff0000000000000L) - (1 - 0x1p-53);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
