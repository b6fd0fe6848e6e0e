package org.mlmc.api.expression;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/**
 * The operations on whole blocks. Each is one short loop that HotSpot vectorises where it can, and
 * its result may overwrite an operand.
 */
final class Loops {
  private Loops() {}

  static void run(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
    switch (op) {
      case DIVIDE -> divide(a, b, out, n);
      case POWER -> power(a, b, out, n);
      case MIN -> min(a, b, out, n);
      case MAX -> max(a, b, out, n);
      case ABS -> abs(a, out, n);
      case EXP -> Elementary.exp(a, out, n);
      case LOG -> log(a, out, n);
      case SQRT -> sqrt(a, out, n);
      case NORMAL -> normal(a, out, n);
      case NOT -> Rows.affine(-1, a, 1, out, n);
      case SELECT -> blend(a, b, c, out, n);
      case INVERSE -> inverse(a, out, n);
      case SIGN -> sign(a, out, n);
      default -> op.apply(a, b, c, out, n);
    }
  }

  static void sum(double a, double[] x, double b, double[] y, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i] + b * y[i] + c;
    }
  }

  static void product(double a, double[] x, double[] y, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * (x[i] * y[i]) + c;
    }
  }

  static void productAndRow(
      double a, double[] x, double[] y, double b, double[] z, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * (x[i] * y[i]) + b * z[i] + c;
    }
  }

  static void products(
      double a,
      double[] x,
      double[] y,
      double b,
      double[] z,
      double[] w,
      double c,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * (x[i] * y[i]) + b * (z[i] * w[i]) + c;
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / (b[i] + 0.0);
    }
  }

  private static void power(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] =
          a[i] > Elementary.TINY && b[i] != Math.rint(b[i])
              ? Elementary.exp(b[i] * Elementary.log(a[i]))
              : Math.pow(a[i] + 0.0, b[i]);
    }
  }

  private static void min(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  private static void max(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  private static void abs(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void log(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Op.log(a[i]);
    }
  }

  private static void sqrt(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void normal(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Normal.cdf(a[i]);
    }
  }

  private static void inverse(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / (a[i] * a[i] + Elementary.TINY);
    }
  }

  private static void sign(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / (Math.abs(a[i]) + Elementary.TINY);
    }
  }

  private static void blend(double[] test, double[] ifSo, double[] ifNot, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = test[i] * ifSo[i] + (1 - test[i]) * ifNot[i];
    }
  }
}
