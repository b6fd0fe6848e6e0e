package org.mlmc.core.internal.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.mlmc.core.internal.solve.RootSearch.Point;

/** What a search has seen of its function: where it crosses zero, and where it may. */
final class Profile {
  /** Golden section narrows a hump by the same factor on whichever side its top lies. */
  private static final double GOLDEN = 0.382;

  /**
   * A concave hump stays below its chords' extensions. One with tails may not, so it is given this
   * many times their reach.
   */
  private static final double DOUBT = 3;

  /** Two neighbours that are clearly on either side of zero. */
  record Crossing(Point left, Point right) {
    boolean holds(double x) {
      return left.x() <= x && x <= right.x();
    }

    double distance(double x) {
      return Math.max(0, Math.max(left.x() - x, x - right.x()));
    }

    /** Where the chord is zero. */
    double guess() {
      return left.x() + (right.x() - left.x()) * left.value() / (left.value() - right.value());
    }
  }

  private final TreeMap<Double, Point> points = new TreeMap<>();

  void add(Point point) {
    points.merge(point.x(), point, (old, fresh) -> fresh.error() <= old.error() ? fresh : old);
  }

  List<Point> points() {
    return List.copyOf(points.values());
  }

  /** The nearest to a place come first. */
  List<Crossing> crossings(double from) {
    List<Point> clear = points.values().stream().filter(Point::isClear).toList();
    List<Crossing> crossings = new ArrayList<>();
    for (int k = 1; k < clear.size(); k++) {
      if (clear.get(k - 1).value() * clear.get(k).value() < 0) {
        crossings.add(new Crossing(clear.get(k - 1), clear.get(k)));
      }
    }
    crossings.sort(Comparator.comparingDouble(crossing -> crossing.distance(from)));
    return crossings;
  }

  /**
   * Where to look, if the function turns back from zero between points and might reach it there.
   */
  OptionalDouble onHump() {
    List<Point> all = points();
    for (int k = 1; k + 1 < all.size(); k++) {
      Point left = all.get(k - 1);
      Point top = all.get(k);
      Point right = all.get(k + 1);
      double leftWidth = top.x() - left.x();
      double rightWidth = right.x() - top.x();
      double leftDrop = Math.signum(top.value()) * (left.value() - top.value());
      double rightDrop = Math.signum(top.value()) * (right.value() - top.value());
      double reach =
          Math.max(leftDrop * rightWidth / leftWidth, rightDrop * leftWidth / rightWidth);
      if (Math.min(leftDrop, rightDrop) >= 0
          && (top.differsFrom(left) || top.differsFrom(right))
          && DOUBT * reach > Math.abs(top.value())) {
        return OptionalDouble.of(
            top.x() + GOLDEN * (rightWidth > leftWidth ? rightWidth : -leftWidth));
      }
    }
    return OptionalDouble.empty();
  }

  /** The least size of any value. */
  double nearest() {
    return points.values().stream()
        .mapToDouble(point -> Math.abs(point.value()))
        .min()
        .orElseThrow();
  }
}
