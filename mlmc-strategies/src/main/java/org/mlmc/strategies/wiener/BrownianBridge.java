package org.mlmc.strategies.wiener;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import org.mlmc.api.wiener.Grid;

/**
 * Splits the increment over an interval into those over its two parts, longest interval first. An
 * interval's increment is kept in the row of its first step, so the work is done in place.
 */
final class BrownianBridge implements PathBuilder {
  /** Later splits are on pseudo-random numbers, and sorting a million of them takes a second. */
  private static final int ORDERED_SPLITS = 1 << 16;

  private final Grid grid;
  private final int given;

  // Split k, from 1, cuts the interval that starts at node lefts[k] at node middles[k].
  private final int[] lefts;
  private final int[] middles;
  private final double[] shares;
  private final double[] deviations;

  /** A bridge for which {@link #refine} takes the first {@code given} intervals as known. */
  BrownianBridge(Grid grid, int given) {
    this.grid = grid;
    this.given = given;
    int steps = grid.steps();
    lefts = new int[steps];
    middles = new int[steps];
    shares = new double[steps];
    deviations = new double[steps];
    // Lengths are rounded, so that equal intervals are taken from left to right.
    java.util.Queue<int[]> open =
        new java.util.PriorityQueue<>(
            Comparator.<int[]>comparingDouble(
                    ends -> (float) (grid.time(ends[0]) - grid.time(ends[1])))
                .thenComparingInt(ends -> ends[0]));
    open.add(new int[] {0, steps});
    for (int split = 1; split < steps; split++) {
      if (split == ORDERED_SPLITS) {
        open = new ArrayDeque<>(open);
      }
      int[] ends = open.remove();
      int middle = nearestToMiddle(ends[0], ends[1]);
      double left = grid.time(middle) - grid.time(ends[0]);
      double right = grid.time(ends[1]) - grid.time(middle);
      lefts[split] = ends[0];
      middles[split] = middle;
      shares[split] = left / (left + right);
      deviations[split] = Math.sqrt(shares[split] * right);
      if (middle - ends[0] > 1) {
        open.add(new int[] {ends[0], middle});
      }
      if (ends[1] - middle > 1) {
        open.add(new int[] {middle, ends[1]});
      }
    }
  }

  /** The nodes at which the given intervals start, in order. */
  int[] skeleton() {
    return Arrays.stream(middles, 0, given).sorted().toArray();
  }

  @Override
  public void build(Normals normals, double[][] rows, int n) {
    normals.fill(0, Math.sqrt(grid.time(grid.steps()) - grid.time(0)), rows[0]);
    refine(normals, rows, n);
  }

  /** Makes all the splits after those of the given intervals. */
  void refine(Normals normals, double[][] rows, int n) {
    for (int split = given; split < rows.length; split++) {
      normals.fill(split, deviations[split], rows[middles[split]]);
      split(shares[split], rows[lefts[split]], rows[middles[split]], n);
    }
  }

  private static void split(double share, double[] left, double[] right, int n) {
    for (int i = 0; i < n; i++) {
      double whole = left[i];
      double part = share * whole + right[i];
      left[i] = part;
      right[i] = whole - part;
    }
  }

  private int nearestToMiddle(int left, int right) {
    double centre = 0.5 * (grid.time(left) + grid.time(right));
    int node = grid.node(centre);
    if (node < 0) {
      int after = -node - 1;
      node = grid.time(after) - centre < centre - grid.time(after - 1) ? after : after - 1;
    }
    return Math.max(left + 1, Math.min(right - 1, node));
  }
}
