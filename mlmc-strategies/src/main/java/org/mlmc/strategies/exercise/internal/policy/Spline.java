package org.mlmc.strategies.exercise.internal.policy;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Dependence;

/**
 * A smooth function of a few variables, fitted by penalised least squares. It is a linear term in
 * the first variable, a surface of quadratic B-splines in the first two, and a coarse surface in
 * the first with each further one. Local bases and a penalty on bending keep the fit well
 * conditioned, also where there are no paths.
 */
final class Spline implements Surface {
  /** Variables beyond this many are left out. */
  static final int MOST_VARIABLES = 8;

  private static final int COARSE_CELLS = 4;

  /** A variable y in standard deviations is squashed to y / sqrt(REACH^2 + y^2), within (-1, 1). */
  private static final double REACH = 2.5;

  private static final double BENDING = 1e-3;

  private final double[] means;
  private final double[] scales;

  // Surface s has cells[s][0] by cells[s][1] cells, over variables 0 and s + 1; 0 cells for no
  // variable.
  private final int[][] cells;
  private final int[] offsets;
  private double[] coefficients;

  /** Fits {@code targets[block][path]} to {@code variables[block][variable][path]}. */
  Spline(double[][][] variables, double[][] targets, int resolution) {
    int count = Math.min(MOST_VARIABLES, variables[0].length);
    means = new double[count];
    scales = new double[count];
    for (int v = 0; v < count; v++) {
      Tally.Builder builder = new Tally.Builder(Dependence.INDEPENDENT);
      for (double[][] block : variables) {
        builder.add(0, block[v], block[v].length);
      }
      Tally tally = builder.build();
      double deviation = Math.sqrt(tally.variance());
      means[v] = tally.mean();
      scales[v] = deviation > 1e-12 * Math.abs(means[v]) ? 1 / deviation : 0;
    }
    cells = new int[Math.max(1, count - 1)][];
    Arrays.setAll(
        cells,
        s ->
            s > 0
                ? new int[] {COARSE_CELLS, COARSE_CELLS}
                : count == 1
                    ? new int[] {4 * resolution, 0}
                    : new int[] {3 * resolution / 2, 2 * resolution / 3});
    offsets = new int[cells.length + 1];
    offsets[0] = 1;
    for (int s = 0; s < cells.length; s++) {
      offsets[s + 1] = offsets[s] + (cells[s][0] + 2) * width(s);
    }
    coefficients = new double[offsets[cells.length]];
    fit(variables, targets);
  }

  @Override
  public void evaluate(double[][] variables, double[] out, int n) {
    Rows.affine(
        coefficients[0] * scales[0], variables[0], -coefficients[0] * scales[0] * means[0], out, n);
    squash(variables, n);
    double[] c = coefficients;
    double[] first = variables[0];
    for (int s = 0; s < cells.length; s++) {
      int across = cells[s][0];
      int down = cells[s][1];
      int width = width(s);
      double[] second = variables[down == 0 ? 0 : s + 1];
      for (int i = 0; i < n; i++) {
        double x = first[i] * across;
        int column = (int) x;
        int at = offsets[s] + column * width;
        if (down == 0) {
          out[i] += blend(c[at], c[at + 1], c[at + 2], x - column);
        } else {
          double y = second[i] * down;
          int row = (int) y;
          out[i] +=
              blend(
                  blendAt(at + row, y - row),
                  blendAt(at + row + width, y - row),
                  blendAt(at + row + 2 * width, y - row),
                  x - column);
        }
      }
    }
  }

  private double blendAt(int at, double t) {
    return blend(coefficients[at], coefficients[at + 1], coefficients[at + 2], t);
  }

  /** The uniform quadratic B-spline with three coefficients, at t from 0 to 1. */
  private static double blend(double a, double b, double c, double t) {
    return 0.5 * (a + b) + t * (b - a + 0.5 * t * (a - 2 * b + c));
  }

  private static double basis(int k, double t) {
    return blend(k == 0 ? 1 : 0, k == 1 ? 1 : 0, k == 2 ? 1 : 0, t);
  }

  private int width(int surface) {
    return cells[surface][1] == 0 ? 1 : cells[surface][1] + 2;
  }

  /** Maps each variable into (0, 1), with the most room where the paths are. */
  private void squash(double[][] variables, int n) {
    for (int v = 0; v < means.length; v++) {
      double[] row = variables[v];
      Rows.affine(scales[v], row, -scales[v] * means[v], row, n);
      for (int i = 0; i < n; i++) {
        row[i] = 0.5 + 0.499999 * row[i] / Math.sqrt(REACH * REACH + row[i] * row[i]);
      }
    }
  }

  private void fit(double[][][] variables, double[][] targets) {
    int size = coefficients.length;
    double[][] normal = new double[size][size];
    double[] right = new double[size];
    int[] columns = new int[1 + 9 * cells.length];
    double[] values = new double[columns.length];
    double[] linear = new double[targets[0].length];
    for (int block = 0; block < targets.length; block++) {
      Rows.affine(scales[0], variables[block][0], -scales[0] * means[0], linear, linear.length);
      squash(variables[block], linear.length);
      for (int i = 0; i < linear.length; i++) {
        values[0] = linear[i];
        int used = expand(variables[block], i, columns, values);
        for (int j = 0; j < used; j++) {
          right[columns[j]] += values[j] * targets[block][i];
          double[] row = normal[columns[j]];
          for (int k = j; k < used; k++) {
            row[columns[k]] += values[j] * values[k];
          }
        }
      }
    }
    penalise(normal);
    for (int j = 0; j < size; j++) {
      normal[j][j] += 1e-11 * normal[j][j] + 1e-9;
      for (int k = 0; k < j; k++) {
        normal[j][k] = normal[k][j];
      }
    }
    coefficients =
        new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1, 0)
            .getSolver()
            .solve(new ArrayRealVector(right, false))
            .toArray();
  }

  /**
   * Writes one path's nonzero basis functions after the linear one, in order, and returns their
   * count.
   */
  private int expand(double[][] squashed, int path, int[] columns, double[] values) {
    int used = 1;
    for (int s = 0; s < cells.length; s++) {
      boolean flat = cells[s][1] == 0;
      double x = squashed[0][path] * cells[s][0];
      double y = flat ? 0 : squashed[s + 1][path] * cells[s][1];
      for (int j = 0; j < 3; j++) {
        for (int k = 0; k < (flat ? 1 : 3); k++) {
          columns[used] = offsets[s] + ((int) x + j) * width(s) + (int) y + k;
          values[used++] = basis(j, x - (int) x) * (flat ? 1 : basis(k, y - (int) y));
        }
      }
    }
    return used;
  }

  /** Adds the squared second differences along both axes, in the upper triangle. */
  private void penalise(double[][] normal) {
    double[] difference = {1, -2, 1};
    for (int s = 0; s < cells.length; s++) {
      int width = width(s);
      for (int at = offsets[s]; at < offsets[s + 1]; at++) {
        for (int axis = 0; axis < 2; axis++) {
          int stride = axis == 0 ? width : 1;
          boolean fits =
              axis == 0 ? at + 2 * width < offsets[s + 1] : (at - offsets[s]) % width + 2 < width;
          for (int j = 0; j < 3 && fits; j++) {
            for (int k = j; k < 3; k++) {
              normal[at + j * stride][at + k * stride] += BENDING * difference[j] * difference[k];
            }
          }
        }
      }
    }
  }
}
