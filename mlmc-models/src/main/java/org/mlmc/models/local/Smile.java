package org.mlmc.models.local;

import java.util.Arrays;
import org.mlmc.api.numerics.Rows;

/**
 * The local volatility between two maturities, as a function of the log price x. It is {@code level
 * (p + sqrt(p^2 + 1))}, with p a polynomial of y = z / sqrt(1 + z^2) and z = (x - centre) / scale.
 * So it is smooth, positive and bounded whatever the coefficients, and needs no table, which would
 * keep a step from being vectorised.
 */
final class Smile {
  /** A multiple of four, as Horner's scheme takes them. */
  static final int TERMS = 12;

  final double centre;
  final double scale;
  final double level;

  /** Those of p, from the constant up. */
  final double[] coefficients;

  /** Those of its first and second derivative by y, over the scale and its square. */
  final double[] slopes = new double[TERMS];

  final double[] bends = new double[TERMS];

  Smile(double centre, double scale, double level, double[] coefficients) {
    this.centre = centre;
    this.scale = scale;
    this.level = level;
    this.coefficients = coefficients;
    Arrays.setAll(slopes, k -> k + 1 < TERMS ? (k + 1) * coefficients[k + 1] / scale : 0);
    Arrays.setAll(bends, k -> k + 1 < TERMS ? (k + 1) * slopes[k + 1] / scale : 0);
  }

  Smile with(double[] other) {
    return new Smile(centre, scale, level, other);
  }

  /** Writes the volatility, with a row of room that is neither of the others. */
  void volatility(double[] x, double[] work, double[] out, int n) {
    squeeze(x, work, out, n);
    polynomial(coefficients, work, out, n);
    for (int i = 0; i < n; i++) {
      out[i] = level * (out[i] + Math.sqrt(out[i] * out[i] + 1));
    }
  }

  /** Writes the volatility and its derivative by x, with two rows of room. */
  void withSlope(double[] x, double[][] work, double[] volatility, double[] slope, int n) {
    double[] y = work[0];
    double[] shrink = work[1];
    squeeze(x, y, shrink, n);
    polynomial(coefficients, y, volatility, n);
    polynomial(slopes, y, slope, n);
    for (int i = 0; i < n; i++) {
      double root = Math.sqrt(volatility[i] * volatility[i] + 1);
      volatility[i] = level * (volatility[i] + root);
      slope[i] *= volatility[i] * shrink[i] * shrink[i] * shrink[i] / root;
    }
  }

  /** Writes y, and 1 / sqrt(1 + z^2), whose cube is dy / dz. */
  void squeeze(double[] x, double[] y, double[] shrink, int n) {
    double inverse = 1 / scale;
    for (int i = 0; i < n; i++) {
      double z = (x[i] - centre) * inverse;
      shrink[i] = 1 / Math.sqrt(1 + z * z);
      y[i] = z * shrink[i];
    }
  }

  static void polynomial(double[] a, double[] y, double[] out, int n) {
    Rows.fill(0, out, n);
    for (int k = TERMS - 4; k >= 0; k -= 4) {
      horner(a[k + 3], a[k + 2], a[k + 1], a[k], y, out, n);
    }
  }

  private static void horner(
      double a, double b, double c, double d, double[] y, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = Math.fma(Math.fma(Math.fma(Math.fma(sum[i], y[i], a), y[i], b), y[i], c), y[i], d);
    }
  }
}
