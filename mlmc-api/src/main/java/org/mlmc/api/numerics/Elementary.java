package org.mlmc.api.numerics;

/**
 * The exponential and the logarithm from small tables. They inline into a loop, which the JDK's do
 * not, and give the same bits on every platform.
 */
public final class Elementary {
  /** What {@link #log} takes in place of anything smaller, zero and negative numbers included. */
  public static final double TINY = 1e-300;

  private static final int SIZE = 256;
  private static final double LN2 = 0.6931471805599453;
  private static final double LN2_HIGH = 0x1.62e42fee00000p-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final double ROUNDER = 0x1.8p52;
  private static final long[] POWERS = new long[SIZE];
  private static final double[] INVERSES = new double[SIZE];
  private static final double[] LOGARITHMS = new double[SIZE];

  static {
    for (int k = 0; k < SIZE; k++) {
      POWERS[k] = Double.doubleToRawLongBits(StrictMath.exp(LN2 * k / SIZE));
      INVERSES[k] = 1 / (1 + (double) k / SIZE);
      LOGARITHMS[k] = -StrictMath.log(INVERSES[k]);
    }
  }

  private Elementary() {}

  /** e^x with a relative error below 1e-15; 0 below -708 and infinite above 709. */
  public static double exp(double x) {
    if (!(Math.abs(x) <= 708)) {
      return x < 0 ? 0 : StrictMath.exp(x);
    }
    // x = k ln(2) / 256 + r, and adding ROUNDER leaves the integer k in the low bits.
    double rounded = Math.fma(x, SIZE / LN2, ROUNDER);
    int k = (int) Double.doubleToRawLongBits(rounded);
    double whole = rounded - ROUNDER;
    double r = Math.fma(whole, -LN2_LOW / SIZE, Math.fma(whole, -LN2_HIGH / SIZE, x));
    double power = Double.longBitsToDouble(POWERS[k & (SIZE - 1)] + ((long) (k >> 8) << 52));
    double series = Math.fma(r * r, Math.fma(r, Math.fma(r, 1.0 / 24, 1.0 / 6), 0.5), r);
    return Math.fma(power, series, power);
  }

  /** ln(max(x, {@link #TINY})), with an error below 1e-15 times the larger of 1 and the result. */
  public static double log(double x) {
    if (!(x >= TINY && x <= Double.MAX_VALUE)) {
      return x < TINY ? -690.7755278982137 : x;
    }
    // x = 2^e (1 + k/256) (1 + r), with k the nearest, so that ln 1 is exactly 0.
    long bits = Double.doubleToRawLongBits(x);
    long nearest = bits + (1L << 43);
    int k = (int) (nearest >>> 44) & (SIZE - 1);
    long e = (nearest >> 52) - 1023;
    double r = Math.fma(Double.longBitsToDouble(bits - (e << 52)), INVERSES[k], -1);
    double series = Math.fma(r, Math.fma(r, Math.fma(r, 0.2, -0.25), 1.0 / 3), -0.5);
    double exponent = Double.longBitsToDouble(Double.doubleToRawLongBits(ROUNDER) + e) - ROUNDER;
    return Math.fma(exponent, LN2, LOGARITHMS[k]) + Math.fma(r * r, series, r);
  }

  /** Sets {@code out[i] = exp(x[i])} for i below n. The arrays may be the same. */
  public static void exp(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = exp(x[i]);
    }
  }

  /** Sets {@code out[i] = log(x[i])} for i below n. The arrays may be the same. */
  public static void log(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = log(x[i]);
    }
  }
}
