package org.mlmc.validation.reference;

import java.util.function.DoubleUnaryOperator;

/**
 * L V = a V″ + b V′ − c V by three-point differences on uneven nodes. At each end V is taken as
 * linear, and a fixed node's row is zero. It keeps the factors of its last solve, so it belongs to
 * one thread.
 */
final class Operator {
  /** Policy iteration moves the boundary a node at a time at worst, and seldom needs three. */
  private static final int MAX_POLICIES = 200;

  /** A policy changes only for a gain above rounding, relative to the value. */
  private static final double ROUNDING = 1e-14;

  private final double[] lower;
  private final double[] centre;
  private final double[] upper;
  private final double[] inversePivots;
  private final double[] forward;
  private final double[] backward;
  private final int low;
  private final int high;
  private double factoredWeight = Double.NaN;

  /** Acts on the nodes from low to high, and holds the fixed one (−1 for none) constant. */
  Operator(
      double[] x,
      int low,
      int high,
      int fixed,
      DoubleUnaryOperator a,
      DoubleUnaryOperator b,
      double c) {
    this.low = low;
    this.high = high;
    lower = new double[x.length];
    centre = new double[x.length];
    upper = new double[x.length];
    inversePivots = new double[x.length];
    forward = new double[x.length];
    backward = new double[x.length];
    for (int i = low; i <= high; i++) {
      if (i == fixed) {
        continue;
      }
      double drift = b.applyAsDouble(x[i]);
      if (i == low) {
        upper[i] = drift / (x[i + 1] - x[i]);
      } else if (i == high) {
        lower[i] = -drift / (x[i] - x[i - 1]);
      } else {
        double left = x[i] - x[i - 1];
        double right = x[i + 1] - x[i];
        double diffusion = 2 * a.applyAsDouble(x[i]);
        lower[i] = (diffusion - drift * right) / (left * (left + right));
        upper[i] = (diffusion + drift * left) / (right * (left + right));
      }
      centre[i] = -lower[i] - upper[i] - c;
    }
  }

  /** Writes L V. */
  void apply(double[] values, double[] result) {
    result[low] = centre[low] * values[low] + upper[low] * values[low + 1];
    for (int i = low + 1; i < high; i++) {
      result[i] = lower[i] * values[i - 1] + centre[i] * values[i] + upper[i] * values[i + 1];
    }
    result[high] = lower[high] * values[high - 1] + centre[high] * values[high];
  }

  /** Writes L V for each column of a table. */
  void applyToColumns(double[][] values, double[][] result) {
    for (int i = low; i <= high; i++) {
      double[] before = values[Math.max(i - 1, low)];
      double[] here = values[i];
      double[] after = values[Math.min(i + 1, high)];
      double[] row = result[i];
      for (int j = 0; j < row.length; j++) {
        row[j] = lower[i] * before[j] + centre[i] * here[j] + upper[i] * after[j];
      }
    }
  }

  /** Replaces y by the solution of (1 − w L) V = y. */
  void solve(double weight, double[] values) {
    factor(weight);
    double carried = 0;
    for (int i = low; i <= high; i++) {
      carried = values[i] * inversePivots[i] + forward[i] * carried;
      values[i] = carried;
    }
    for (int i = high - 1; i >= low; i--) {
      carried = values[i] + backward[i] * carried;
      values[i] = carried;
    }
  }

  /** The same for each column of a table. */
  void solveColumns(double weight, double[][] values) {
    factor(weight);
    for (int i = low; i <= high; i++) {
      combine(values[i], inversePivots[i], values[Math.max(i - 1, low)], forward[i]);
    }
    for (int i = high - 1; i >= low; i--) {
      combine(values[i], 1, values[i + 1], backward[i]);
    }
  }

  private static void combine(double[] row, double own, double[] other, double weight) {
    for (int j = 0; j < row.length; j++) {
      row[j] = own * row[j] + weight * other[j];
    }
  }

  private void factor(double weight) {
    if (weight != factoredWeight) {
      double ratio = 0;
      for (int i = low; i <= high; i++) {
        inversePivots[i] = 1 / (1 - weight * (centre[i] + lower[i] * ratio));
        forward[i] = weight * lower[i] * inversePivots[i];
        ratio = weight * upper[i] * inversePivots[i];
        backward[i] = ratio;
      }
      factoredWeight = weight;
    }
  }

  /**
   * Replaces y by the solution of min((1 − w L) V − y, V − floor) = 0, and updates the guess of
   * where V is at its floor. See Reisinger and Witte, "On the use of policy iteration as an easy
   * way of pricing American options".
   */
  void solveAbove(double weight, double[] values, double[] floor, boolean[] exercised) {
    factoredWeight = Double.NaN;
    double[] given = values.clone();
    boolean changed = true;
    for (int k = 0; changed && k < MAX_POLICIES; k++) {
      double ratio = 0;
      double carried = 0;
      for (int i = low; i <= high; i++) {
        if (exercised[i]) {
          ratio = 0;
          carried = floor[i];
        } else {
          double inverse = 1 / (1 - weight * (centre[i] + lower[i] * ratio));
          ratio = weight * upper[i] * inverse;
          carried = (given[i] + weight * lower[i] * carried) * inverse;
        }
        backward[i] = ratio;
        values[i] = carried;
      }
      for (int i = high - 1; i >= low; i--) {
        values[i] += backward[i] * values[i + 1];
      }
      apply(values, forward);
      changed = false;
      for (int i = low; i <= high; i++) {
        double held = exercised[i] ? given[i] + weight * forward[i] : values[i];
        boolean better =
            floor[i] > 0 && held < floor[i] * (1 + (exercised[i] ? ROUNDING : -ROUNDING));
        changed |= better != exercised[i];
        exercised[i] = better;
      }
    }
  }
}
