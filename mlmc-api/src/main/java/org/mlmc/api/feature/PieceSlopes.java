package org.mlmc.api.feature;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * The derivatives of a number by a step's start, end and variance, from those by the ends of its
 * pieces. A point within the step is on the chord, plus a part that is in proportion to the
 * volatility.
 */
final class PieceSlopes {
  final double[] byStart;
  final double[] byEnd;
  final double[] byVariance;

  private double[] start = new double[0];
  private double[] end = new double[0];
  private double[] variance = new double[0];

  PieceSlopes(double[] byStart, double[] byEnd, double[] byVariance) {
    this.byStart = byStart;
    this.byEnd = byEnd;
    this.byVariance = byVariance;
  }

  void aim(Bridge bridge) {
    start = bridge.start();
    end = bridge.end();
    variance = bridge.variance();
  }

  void clear(int path) {
    byStart[path] = 0;
    byEnd[path] = 0;
    byVariance[path] = 0;
  }

  /** Adds the derivative by the point that a path has at a share of the step. */
  void add(int path, double share, double point, double slope) {
    byStart[path] += (1 - share) * slope;
    byEnd[path] += share * slope;
    byVariance[path] +=
        0.5
            * slope
            * (point - start[path] - share * (end[path] - start[path]))
            / (variance[path] + Elementary.TINY);
  }

  /** Passes a path's derivatives on, times a weight. */
  void seed(int path, double weight, double[] startBar, double[] endBar, double[] varianceBar) {
    startBar[path] += weight * byStart[path];
    endBar[path] += weight * byEnd[path];
    varianceBar[path] += weight * byVariance[path];
  }

  /** Adds the slopes by one point of every path. */
  void add(double share, double[] points, double[] slopes, int n) {
    if (share == 0 || share == 1) {
      Rows.add(1, slopes, share == 0 ? byStart : byEnd, n);
      return;
    }
    for (int path = 0; path < n; path++) {
      add(path, share, points[path], slopes[path]);
    }
  }
}
