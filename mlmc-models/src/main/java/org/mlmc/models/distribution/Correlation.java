package org.mlmc.models.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;

/**
 * A square root of a correlation matrix, from its eigenvectors. The largest come first, which suits
 * stratified and Sobol points, and a singular matrix simply has fewer factors.
 */
public final class Correlation {
  /** The most assets that a model may have. */
  public static final int MOST_ASSETS = 500;

  /** The key {@code correlation}. */
  public static final Parameter<List<List<Double>>> KEY =
      Parameter.of(
          "correlation",
          Types.list(Types.list(Types.number().atLeast(-1).atMost(1), MOST_ASSETS), MOST_ASSETS),
          "The correlation matrix, by rows. It must be positive semi-definite, and may be singular.");

  /** That of one asset. */
  public static final Correlation ONE =
      new Correlation(List.of(List.of(1.0)), new double[][] {{1}});

  /** What rounding in a matrix that was typed or computed may explain. */
  private static final double SLACK = 1e-9;

  /** A correlation that changes no digit, and whose square could underflow in the decomposition. */
  private static final double NEGLIGIBLE = 1e-17;

  /**
   * An eigenvalue below this, times the number of assets, is the decomposition's rounding of 0, and
   * gets no factor.
   */
  private static final double ZERO_EIGENVALUE = 1e-13;

  private final List<List<Double>> rows;
  private final double[][] loadings;

  private Correlation(List<List<Double>> rows, double[][] loadings) {
    this.rows = rows;
    this.loadings = loadings;
  }

  /** The root of a job's matrix for so many assets. */
  public static Correlation of(List<List<Double>> given, int assets) {
    if (assets == 0) {
      throw new InvalidJobException("assets", "must hold at least one asset, but is empty");
    }
    List<List<Double>> rows = KEY.check(given);
    if (rows.size() != assets) {
      throw new InvalidJobException(
          KEY.name(), "must have " + assets + " rows, one for each asset, but has " + rows.size());
    }
    try {
      return of(rows);
    } catch (InvalidJobException e) {
      throw e.under(KEY.name());
    }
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
    return size <= 1 ? ONE : new Correlation(rows, root(matrix));
  }

  /** The matrix as it was given. */
  public List<List<Double>> rows() {
    return rows;
  }

  /** The matrix's rank. */
  public int factors() {
    return loadings[0].length;
  }

  /** What one factor adds to an asset's Brownian motion. */
  public double loading(int asset, int factor) {
    return factor < factors() ? loadings[asset][factor] : 0;
  }

  /** All the loadings, by asset and factor. They are not to be changed. */
  public double[][] loadings() {
    return loadings;
  }

  /**
   * The root of a nearby matrix that is near this root. Its own eigenvectors may be quite other
   * ones, and paths on them would share little with these. With L this root and M the other, it is
   * L times the triangular root of (M / L) (M / L)'.
   */
  public Correlation towards(Correlation other) {
    if (loadings.length != other.loadings.length
        || factors() < loadings.length
        || other.factors() < loadings.length
        || Arrays.deepEquals(loadings, other.loadings)) {
      return other;
    }
    RealMatrix own = new Array2DRowRealMatrix(loadings);
    RealMatrix ratio =
        new LUDecomposition(own, 0).getSolver().solve(new Array2DRowRealMatrix(other.loadings));
    return new Correlation(
        other.rows,
        own.multiply(
                new CholeskyDecomposition(ratio.multiply(ratio.transpose()), Double.MAX_VALUE, 0)
                    .getL())
            .getData());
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
