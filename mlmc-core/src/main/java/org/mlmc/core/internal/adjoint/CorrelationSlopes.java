package org.mlmc.core.internal.adjoint;

import java.util.Arrays;

/**
 * The derivatives by the correlations C of the prices' increments X. Moving X by dC Y / 2, with Y =
 * X / C, moves their covariance by dC, and needs no derivative of C's root. So the correlation of i
 * and j has half the sum of the derivative by X_i times Y_j, and of that by X_j times Y_i.
 */
final class CorrelationSlopes {
  private final Coefficients coefficients;

  /** By asset, what each factor adds to half its Y, by the transposed inverse of the root. */
  private final double[][] duals;

  CorrelationSlopes(Coefficients coefficients) {
    this.coefficients = coefficients;
    duals =
        coefficients.hasCorrelations
            ? halfTransposedInverse(
                coefficients.parts.stream().map(part -> part.mixing()[0]).toArray(double[][]::new))
            : new double[0][];
  }

  double[] dual(int asset) {
    return duals[asset];
  }

  void add(double[][] incrementBars, double[][] y, AdjointOutputs derivatives, int n) {
    for (int j = 1; j < duals.length; j++) {
      for (int i = 0; i < j; i++) {
        sumOfProducts(incrementBars[i], y[j], incrementBars[j], y[i], derivatives.term, n);
        derivatives.addTerm(coefficients.correlation(i, j).orElseThrow(), n);
      }
    }
  }

  private static void sumOfProducts(
      double[] a, double[] b, double[] c, double[] d, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.fma(a[i], b[i], c[i] * d[i]);
    }
  }

  /** The root's columns are eigenvectors, and so orthogonal. */
  private static double[][] halfTransposedInverse(double[][] root) {
    double[][] inverse = new double[root.length][root.length];
    for (int factor = 0; factor < root.length; factor++) {
      int column = factor;
      double square = Arrays.stream(root).mapToDouble(row -> row[column] * row[column]).sum();
      for (int asset = 0; asset < root.length; asset++) {
        inverse[asset][factor] = 0.5 * root[asset][factor] / square;
      }
    }
    return inverse;
  }
}
