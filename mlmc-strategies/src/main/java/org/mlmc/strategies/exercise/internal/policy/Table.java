package org.mlmc.strategies.exercise.internal.policy;

import java.util.List;

/**
 * A function of one or two components, interpolated between nodes by cubics through the nearest
 * four. Beyond the last node it is constant.
 */
final class Table implements Surface {
  /** By node; the first axis runs fastest. */
  final double[] values;

  private final List<Axis> axes;

  Table(List<Axis> axes) {
    this.axes = axes;
    values = new double[axes.stream().mapToInt(Axis::nodes).reduce(1, (a, b) -> a * b)];
  }

  /** Writes the states at n nodes from a given one on. */
  void nodes(int first, double[][] x, int n) {
    int width = axes.get(0).nodes();
    for (int i = 0; i < n; i++) {
      x[0][i] = i < width ? axes.get(0).node((first + i) % width) : x[0][i - width];
      if (axes.size() > 1) {
        x[1][i] =
            i == 0 || (first + i) % width == 0
                ? axes.get(1).node((first + i) / width)
                : x[1][i - 1];
      }
    }
  }

  @Override
  public void evaluate(double[][] variables, double[] out, int n) {
    for (int c = 0; c < axes.size(); c++) {
      axes.get(c).locate(variables[c], n);
    }
    int width = axes.get(0).nodes();
    double[] first = variables[0];
    if (axes.size() == 1) {
      for (int i = 0; i < n; i++) {
        int column = cell(first[i], width);
        out[i] = along(column, first[i] - column);
      }
      return;
    }
    int height = axes.get(1).nodes();
    double[] second = variables[1];
    double[] v = values;
    for (int i = 0; i < n; i++) {
      int column = cell(first[i], width);
      int row = cell(second[i], height);
      double t = second[i] - row;
      double a = t * (t - 1) * (2 - t) * (1.0 / 6);
      double b = (t + 1) * (t - 1) * (t - 2) * 0.5;
      double c = (t + 1) * t * (2 - t) * 0.5;
      double d = 1 - a - b - c;
      int at = (row - 1) * width + column;
      out[i] =
          cubic(
              down(v, at - 1, width, a, b, c, d),
              down(v, at, width, a, b, c, d),
              down(v, at + 1, width, a, b, c, d),
              down(v, at + 2, width, a, b, c, d),
              first[i] - column);
    }
  }

  /** The second of the four nodes that serve a place. */
  private static int cell(double place, int nodes) {
    return Math.max(1, Math.min(nodes - 3, (int) place));
  }

  private double along(int at, double t) {
    return cubic(values[at - 1], values[at], values[at + 1], values[at + 2], t);
  }

  private static double down(
      double[] v, int at, int width, double a, double b, double c, double d) {
    return Math.fma(a, v[at], b * v[at + width])
        + Math.fma(c, v[at + 2 * width], d * v[at + 3 * width]);
  }

  /** Newton's form of the cubic through values at -1, 0, 1 and 2. */
  private static double cubic(double a, double b, double c, double d, double t) {
    double third = (d - a) * (1.0 / 6) + (b - c) * 0.5;
    return Math.fma(t, Math.fma(t - 1, Math.fma(t + 1, third, (a + c) * 0.5 - b), c - b), b);
  }
}
