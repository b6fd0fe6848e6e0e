package org.mlmc.models.lognormal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;

/**
 * A square root of a correlation matrix, from its eigenvectors. The largest come first, which suits
 * stratified and Sobol points, and a singular matrix simply has fewer factors.
 */
final class Correlation {
  static final Correlation ONE = new Correlation(new double[][] {{1}});

  /** What rounding in a matrix that was typed or computed may explain. */
  private static final double SLACK = 1e-9;

  /** A correlation that changes no digit, and whose square could underflow in the decomposition. */
  private static final double NEGLIGIBLE = 1e-17;

  /**
   * An eigenvalue below this, times the number of assets, is the decomposition's rounding of 0, and
   * gets no factor.
   */
  private static final double ZERO_EIGENVALUE = 1e-13;

  private final double[][] loadings;

  private Correlation(double[][] loadings) {
    this.loadings = loadings;
  }

  static Correlation of(List<List<Double>> rows) {
    int size = rows.size();
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      if (rows.get(i).size() != size) {
        throw new InvalidJobException(
            "[" + i + "]",
            "must have " + size + " entries, one for each row, but has " + rows.get(i).size());
      }
      for (int j = 0; j <= i; j++) {
        double value = rows.get(i).get(j);
        double mirror = i == j ? 1 : rows.get(j).get(i);
        if (!(Math.abs(value - mirror) <= SLACK)) {
          String rule =
              i == j
                  ? "must be 1, on the diagonal"
                  : "must equal its mirror image " + Words.quote(mirror);
          throw new InvalidJobException(
              "[" + i + "][" + j + "]", rule + ", but is " + Words.quote(value));
        }
        matrix[i][j] = Math.abs(mirror) < NEGLIGIBLE ? 0 : mirror;
        matrix[j][i] = matrix[i][j];
      }
    }
    return size <= 1 ? ONE : new Correlation(root(matrix));
  }

  int factors() {
    return loadings[0].length;
  }

  double loading(int asset, int factor) {
    return loadings[asset][factor];
  }

  private static double[][] root(double[][] matrix) {
    int size = matrix.length;
    // Adding the identity keeps the eigenvectors, and keeps the iteration away from zero
    // eigenvalues.
    RealMatrix lifted =
        new Array2DRowRealMatrix(matrix).add(MatrixUtils.createRealIdentityMatrix(size));
    EigenDecomposition eigen = new EigenDecomposition(lifted);
    double[] values = Arrays.stream(eigen.getRealEigenvalues()).map(value -> value - 1).toArray();
    if (values[size - 1] < -SLACK * size) {
      throw new InvalidJobException(
          "",
          String.format(
              Locale.ROOT,
              "must be positive semi-definite, but has the eigenvalue %.3g",
              values[size - 1]));
    }
    int rank = (int) Arrays.stream(values).filter(value -> value > ZERO_EIGENVALUE * size).count();
    double[][] root = new double[size][rank];
    for (int factor = 0; factor < rank; factor++) {
      double[] vector = eigen.getEigenvector(factor).toArray();
      double scale = Math.copySign(Math.sqrt(values[factor]), Arrays.stream(vector).sum());
      for (int asset = 0; asset < size; asset++) {
        root[asset][factor] = scale * vector[asset];
      }
    }
    return root;
  }
}
