package org.mlmc.strategies.estimator.internal.sampling;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** The little linear algebra that fits need. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, k -> dot(matrix[k], vector));
    return product;
  }

  /** Solves a symmetric, positive definite system. */
  public static double[] solve(double[][] matrix, double[] right) {
    return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MAX_VALUE, 0)
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .toArray();
  }
}
