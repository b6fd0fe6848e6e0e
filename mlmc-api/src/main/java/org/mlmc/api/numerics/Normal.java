package org.mlmc.api.numerics;

import java.util.Arrays;
import org.mlmc.api.internal.Internal;

/** The standard normal distribution. */
public final class Normal {
  private static final double DENSITY_AT_ZERO = 0.3989422804014327;

  // Mills' ratio m(x) = (1 - Phi(x)) / phi(x), as a Taylor polynomial around each multiple of 1/8.
  private static final int MILLS_TERMS = 10;
  private static final double TAIL_END = 39;
  private static final double[] MILLS = millsTable();

  // The quantile on [2^-64, 1), in cells named by a double's exponent and top five mantissa bits.
  private static final int CELLS = 2048;
  private static final int CELL_SHIFT = 47;
  private static final long FIRST_CELL = Double.doubleToRawLongBits(0x1p-64) >>> CELL_SHIFT;
  private static final double[] QUANTILE = quantileTable();

  /** How far from 1/2 the rational function serves. */
  private static final double CENTRE = 0.498;

  private static final double[] ZEROS = new double[512];

  private Normal() {}

  /** The density at x. */
  public static double density(double x) {
    return DENSITY_AT_ZERO * Elementary.exp(-0.5 * x * x);
  }

  /** The distribution function, with a relative error below 1e-12 down to x = -37. */
  public static double cdf(double x) {
    double distance = Math.min(Math.abs(x), TAIL_END);
    double tail = millsRatio(distance) * density(distance);
    return x < 0 ? tail : 1 - tail;
  }

  /** (1 - cdf(x)) / density(x) for x of at least 0, also where both underflow. */
  @Internal
  public static double millsRatio(double x) {
    if (x > TAIL_END) {
      return 1 / (x + 1 / (x + 2 / (x + 3 / x))); // Laplace's continued fraction
    }
    int cell = (int) (8 * x + 0.5);
    double d = x - 0.125 * cell;
    double mills = 0;
    for (int k = MILLS_TERMS - 1; k >= 0; k--) {
      mills = Math.fma(mills, d, MILLS[cell * MILLS_TERMS + k]);
    }
    return mills;
  }

  /** The inverse of {@link #cdf} for 2^-64 &le; u &lt; 1, with an absolute error below 1e-11. */
  public static double quantile(double u) {
    // Fold into (0, 1/2] without a branch: the sign of u - 1/2 is random, so a branch would miss.
    long side = Double.doubleToRawLongBits(u - 0.5) >> 63;
    long bits =
        (Double.doubleToRawLongBits(u) & side) | (Double.doubleToRawLongBits(1 - u) & ~side);
    int at = ((int) ((bits >>> CELL_SHIFT) - FIRST_CELL) & (CELLS - 1)) << 3;
    double[] table = QUANTILE;
    double d = Double.longBitsToDouble(bits) - table[at];
    double x = Math.fma(table[at + 6], d, table[at + 5]);
    x = Math.fma(x, d, table[at + 4]);
    x = Math.fma(x, d, table[at + 3]);
    x = Math.fma(x, d, table[at + 2]);
    x = Math.fma(x, d, table[at + 1]);
    return Double.longBitsToDouble(Double.doubleToRawLongBits(x) ^ (~side << 63));
  }

  /**
   * Sets {@code out[i]} to scale times the quantile of {@code u[i]} for i below n, with an absolute
   * error below 1e-10 before scaling.
   *
   * @param work room for n numbers, which must be neither of the other arrays; those may be the
   *     same
   */
  public static void quantiles(double[] u, double scale, double[] work, double[] out, int n) {
    if (work == u || work == out) {
      throw new IllegalArgumentException("quantiles need a work array of their own");
    }
    keepTails(u, work, n);
    central(u, out, n, scale);
    for (int i = nextTail(work, 0, n); i < n; i = nextTail(work, i + 1, n)) {
      out[i] = scale * quantile(work[i]);
    }
  }

  /** Copies the numbers that are in a tail, and writes 0 for the others, with no branch. */
  private static void keepTails(double[] u, double[] tails, int n) {
    for (int i = 0; i < n; i++) {
      double beyond = Math.abs(u[i] - 0.5) - CENTRE;
      tails[i] = Math.min(u[i], 1e100 * (beyond + Math.abs(beyond)));
    }
  }

  /**
   * All but the tails, with no table and no branch, so that the loop is vectorised. With t = u -
   * 1/2, the quantile is t times a rational function of y = u (1 - u), which interpolates it at 21
   * points.
   */
  private static void central(double[] u, double[] out, int n, double scale) {
    for (int i = 0; i < n; i++) {
      double t = u[i] - 0.5;
      double y = 0.25 - t * t;
      double top = Math.fma(0.5878666475086023, y, 4.546659904445784);
      top = Math.fma(top, y, 4.4977896215277555);
      top = Math.fma(top, y, 1.2540938527186445);
      top = Math.fma(top, y, 0.12606655764885907);
      top = Math.fma(top, y, 0.005058686108674909);
      top = Math.fma(top, y, 8.379039358565206e-05);
      top = Math.fma(top, y, 5.635112752731329e-07);
      top = Math.fma(top, y, 1.4272673505985654e-09);
      top = Math.fma(top, y, 1.1343934925682412e-12);
      top = Math.fma(top, y, 1.727602700064781e-16);
      double bottom = y + 3.0976929979227057;
      bottom = Math.fma(bottom, y, 2.0134683212618647);
      bottom = Math.fma(bottom, y, 0.4277935384027186);
      bottom = Math.fma(bottom, y, 0.03519606426355072);
      bottom = Math.fma(bottom, y, 0.0012045023884619552);
      bottom = Math.fma(bottom, y, 1.7453095284580722e-05);
      bottom = Math.fma(bottom, y, 1.0423968283797467e-07);
      bottom = Math.fma(bottom, y, 2.358958273543287e-10);
      bottom = Math.fma(bottom, y, 1.6648867355380094e-13);
      bottom = Math.fma(bottom, y, 2.164074118679368e-17);
      out[i] = scale * t * top / bottom;
    }
  }

  /** The JDK's search for a mismatch is vectorised, where a loop that can end early is not. */
  private static int nextTail(double[] tails, int from, int n) {
    for (int start = from; start < n; start += ZEROS.length) {
      int count = Math.min(ZEROS.length, n - start);
      int found = Arrays.mismatch(tails, start, start + count, ZEROS, 0, count);
      if (found >= 0) {
        return start + found;
      }
    }
    return n;
  }

  /** Steps m' = x m - 1 down from the far tail, the direction in which errors die out. */
  private static double[] millsTable() {
    int last = (int) (8 * TAIL_END);
    double[] table = new double[(last + 1) * MILLS_TERMS];
    double value = 0;
    for (int k = 20; k >= 1; k--) {
      value = k / (TAIL_END + value); // Laplace's continued fraction
    }
    value = 1 / (TAIL_END + value);
    double[] series = new double[24];
    for (int cell = last; cell >= 0; cell--) {
      double x = 0.125 * cell;
      series[0] = value;
      series[1] = x * value - 1;
      for (int k = 2; k < series.length; k++) {
        series[k] = (x * series[k - 1] + series[k - 2]) / k;
      }
      System.arraycopy(series, 0, table, cell * MILLS_TERMS, MILLS_TERMS);
      value = 0;
      for (int k = series.length - 1; k >= 0; k--) {
        value = series[k] - 0.125 * value;
      }
    }
    return table;
  }

  /**
   * For each cell: its centre, and the quantile's Taylor coefficients there, from x' = 1/phi(x).
   */
  private static double[] quantileTable() {
    double[] table = new double[CELLS << 3];
    double x = 0;
    for (int cell = CELLS - 32; cell >= 0; cell--) {
      double centre = Double.longBitsToDouble((2 * (FIRST_CELL + cell) + 1) << (CELL_SHIFT - 1));
      for (int iteration = 0; iteration < 3; iteration++) {
        double newton = (cdf(x) - centre) / density(x);
        x -= newton / (1 + 0.5 * x * newton); // Halley's method
      }
      double w = 1 / density(x);
      double xx = x * x;
      int at = cell << 3;
      table[at] = centre;
      table[at + 1] = x;
      table[at + 2] = w;
      table[at + 3] = w * w * x / 2;
      table[at + 4] = w * w * w * (1 + 2 * xx) / 6;
      table[at + 5] = w * w * w * w * x * (7 + 6 * xx) / 24;
      table[at + 6] = w * w * w * w * w * (7 + xx * (46 + 24 * xx)) / 120;
    }
    return table;
  }
}
