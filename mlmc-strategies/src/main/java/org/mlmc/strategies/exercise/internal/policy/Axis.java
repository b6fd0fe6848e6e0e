package org.mlmc.strategies.exercise.internal.policy;

import java.util.Arrays;
import org.mlmc.api.numerics.Elementary;

/**
 * The nodes of a table along one component of the state. They are evenly spaced in asinh((x -
 * centre) / scale): close together among the paths, and ever wider apart in the tails.
 *
 * @param low the first node, in that coordinate
 * @param spacing from node to node, in that coordinate
 */
record Axis(double centre, double scale, double low, double spacing, int nodes) {
  /** The nodes reach this many times as far as a few hundred paths: about eight deviations. */
  private static final double REACH = 3;

  /** They reach no further than sinh of this many scales, as for a price that has gone to zero. */
  private static final double FARTHEST = 8;

  /** The least scale, as a share of the centre, for paths that are all but equal. */
  private static final double FINEST = 1e-12;

  /** The share of a normal law that is over one deviation to one side. */
  private static final double ONE_DEVIATION = 0.16;

  /**
   * The axis for some paths.
   *
   * @param outliers other paths, which only the tails must reach
   * @param isBounded whether the component is never negative if none of these is
   */
  static Axis around(double[] paths, double[] outliers, boolean isBounded, int nodes) {
    double[] sorted = paths.clone();
    Arrays.sort(sorted);
    int last = sorted.length - 1;
    int tail = (int) (ONE_DEVIATION * sorted.length);
    double centre = sorted[sorted.length / 2];
    double lowest = sorted[0];
    double highest = sorted[last];
    double spread = Math.max((sorted[last - tail] - sorted[tail]) / 2, (highest - lowest) / 1000);
    double scale = Math.max(spread, FINEST * (Math.abs(centre) + FINEST));
    for (double outlier : outliers) {
      lowest = Math.min(lowest, outlier);
      highest = Math.max(highest, outlier);
    }
    double below = REACH * Math.max(centre - lowest, scale);
    double low = -stretch((isBounded && lowest >= 0 ? Math.min(below, centre) : below) / scale);
    double high = stretch(REACH * Math.max(highest - centre, scale) / scale);
    return new Axis(centre, scale, low, (high - low) / (nodes - 1), nodes);
  }

  double node(int index) {
    double x = centre + scale * StrictMath.sinh(low + index * spacing);
    return Math.abs(x) < 1e-12 * scale ? 0 : x; // Rounding must not take a bound below zero.
  }

  /** Replaces values by their places among the nodes, from 0 to nodes - 1. */
  void locate(double[] values, int n) {
    double inverse = 1 / scale;
    double density = 1 / spacing;
    double last = nodes - 1;
    for (int i = 0; i < n; i++) {
      double y = (values[i] - centre) * inverse;
      double size = Elementary.log(Math.abs(y) + Math.sqrt(1 + y * y));
      double place = (Math.copySign(size, y) - low) * density;
      values[i] = place > 0 ? (place < last ? place : last) : 0;
    }
  }

  private static double stretch(double y) {
    return Math.min(FARTHEST, Elementary.log(y + Math.sqrt(1 + y * y)));
  }
}
