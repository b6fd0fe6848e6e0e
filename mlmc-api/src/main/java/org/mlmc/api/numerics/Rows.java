package org.mlmc.api.numerics;

/**
 * Arithmetic on the first {@code n} places of arrays that hold one number per path. Each method is
 * one short loop that HotSpot vectorises, and an output may be one of the inputs.
 */
public final class Rows {
  private Rows() {}

  /** out = value. */
  public static void fill(double value, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = value;
    }
  }

  /** out = x. */
  public static void copy(double[] x, double[] out, int n) {
    System.arraycopy(x, 0, out, 0, n);
  }

  /** out = a x. */
  public static void scale(double a, double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i];
    }
  }

  /** out = a x + b. */
  public static void affine(double a, double[] x, double b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i] + b;
    }
  }

  /** out = a x + b y. */
  public static void combine(double a, double[] x, double b, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  /** out = x y. */
  public static void multiply(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] * y[i];
    }
  }

  /** sum += a x. */
  public static void add(double a, double[] x, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += a * x[i];
    }
  }

  /** sum += x y. */
  public static void addProduct(double[] x, double[] y, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += x[i] * y[i];
    }
  }

  /** out = max(a x + b, 0). */
  public static void positivePart(double a, double[] x, double b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double value = a * x[i] + b;
      out[i] = 0.5 * (value + Math.abs(value));
    }
  }
}
