package org.mlmc.validation.reference;

import java.util.Arrays;

/** The polynomial through the nodes nearest to a point, as weights on their values. */
final class Stencil {
  /** Six nodes leave a second derivative an error of fourth order, below the grid's. */
  private static final int NODES = 6;

  private final int first;
  private final double[][] weights;

  Stencil(double[] nodes, double x) {
    this(nodes, x, 0, nodes.length - 1);
  }

  /** Uses only the nodes from low to high, between which the function is smooth. */
  Stencil(double[] nodes, double x, int low, int high) {
    int count = Math.min(NODES, high - low + 1);
    first = Math.max(low, Math.min(cell(nodes, x) + 1 - count / 2, high + 1 - count));
    weights = new double[3][count];
    for (int i = 0; i < count; i++) {
      double value = 1;
      double slope = 0;
      double curvature = 0;
      double scale = 1;
      for (int j = 0; j < count; j++) {
        if (j != i) {
          double factor = x - nodes[first + j];
          curvature = curvature * factor + 2 * slope;
          slope = slope * factor + value;
          value *= factor;
          scale *= nodes[first + i] - nodes[first + j];
        }
      }
      weights[0][i] = value / scale;
      weights[1][i] = slope / scale;
      weights[2][i] = curvature / scale;
    }
  }

  /** The i with nodes[i] ≤ x &lt; nodes[i + 1], or the nearest cell if there is none. */
  static int cell(double[] nodes, double x) {
    int found = Arrays.binarySearch(nodes, x);
    return Math.max(0, Math.min(nodes.length - 2, found >= 0 ? found : -found - 2));
  }

  /** The derivative of order 0, 1 or 2. */
  double derivative(int order, double[] values) {
    double[] row = weights[order];
    double sum = 0;
    for (int i = 0; i < row.length; i++) {
      sum += row[i] * values[first + i];
    }
    return sum;
  }

  double value(double[] values) {
    return derivative(0, values);
  }
}
