package org.mlmc.validation.reference;

import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Nodes evenly spaced in u(y) = Σ asinh((y − centre) / width), so that they gather at each centre.
 * Each level halves the spacing, and keeps the nodes of the level before.
 */
final class Mesh {
  /** Newton's method starts from the next node, so this many steps reach rounding. */
  private static final int NEWTON_STEPS = 5;

  /** A second anchor nearer than this share of a cell would make all cells too small. */
  private static final double LEAST_CELL = 0.6;

  /** Keeps rounding from adding a cell beyond an end that is an anchor. */
  private static final double ROUNDING = 1e-9;

  /** A place where nodes gather, and the distance over which they do. */
  record Focus(double centre, double width) {}

  private final List<Focus> foci;
  private final double anchor;
  private final double spacing;
  private final int below;
  private final int above;

  /** Covers low to high, with a node at the anchor, and one at the second unless it is too near. */
  Mesh(List<Focus> foci, double low, double high, double anchor, double second, double wanted) {
    this.foci = foci;
    this.anchor = anchor;
    double cells = Math.abs(u(second) - u(anchor)) / wanted;
    spacing = cells < LEAST_CELL ? wanted : wanted * cells / Math.ceil(cells);
    below = (int) Math.ceil((u(anchor) - u(low)) / spacing - ROUNDING);
    above = (int) Math.ceil((u(high) - u(anchor)) / spacing - ROUNDING);
  }

  int anchorIndex(int level) {
    return below << level;
  }

  int size(int level) {
    return ((below + above) << level) + 1;
  }

  double[] nodes(int level) {
    double[] nodes = new double[size(level)];
    int origin = anchorIndex(level);
    double start = u(anchor);
    double step = spacing / (1 << level);
    nodes[origin] = anchor;
    for (int i = origin + 1; i < nodes.length; i++) {
      nodes[i] = inverse(start + (i - origin) * step, nodes[i - 1]);
    }
    for (int i = origin - 1; i >= 0; i--) {
      nodes[i] = inverse(start + (i - origin) * step, nodes[i + 1]);
    }
    return nodes;
  }

  private double u(double y) {
    double sum = 0;
    for (Focus focus : foci) {
      sum += FastMath.asinh((y - focus.centre()) / focus.width());
    }
    return sum;
  }

  private double inverse(double target, double guess) {
    double y = guess;
    for (int k = 0; k < NEWTON_STEPS; k++) {
      double slope = 0;
      for (Focus focus : foci) {
        double distance = y - focus.centre();
        slope += 1 / Math.sqrt(distance * distance + focus.width() * focus.width());
      }
      y -= (u(y) - target) / slope;
    }
    return y;
  }
}
