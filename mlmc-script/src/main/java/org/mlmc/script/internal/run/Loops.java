package org.mlmc.script.internal.run;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.script.internal.compile.Op;

/**
 * The operations on whole blocks. Each is one short loop, and its result may overwrite an operand.
 */
final class Loops {
  private Loops() {}

  static void run(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
    switch (op) {
      case ADD -> Rows.combine(1, a, 1, b, out, n);
      case SUBTRACT -> Rows.combine(1, a, -1, b, out, n);
      case MULTIPLY -> Rows.multiply(a, b, out, n);
      case DIVIDE -> divide(a, b, out, n);
      case MIN -> min(a, b, out, n);
      case MAX -> max(a, b, out, n);
      case ABS -> abs(a, out, n);
      case EXP -> Elementary.exp(a, out, n);
      case LOG -> log(a, out, n);
      case SQRT -> sqrt(a, out, n);
      case NOT -> Rows.affine(-1, a, 1, out, n);
      case SELECT -> blend(a, b, c, out, n);
      default -> oneByOne(op, a, b, c, out, n);
    }
  }

  static void oneByOne(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = op.apply(a[i], b[i], c[i]);
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / (b[i] + 0.0);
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

  private static void blend(double[] test, double[] ifSo, double[] ifNot, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = test[i] * ifSo[i] + (1 - test[i]) * ifNot[i];
    }
  }
}
