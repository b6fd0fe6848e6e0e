package org.mlmc.core.internal.solve;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Value;

/**
 * Finds where a function that is known only to within an error is zero. It brackets the root on
 * rough values, looking into any hump between them, closes in on it, and then measures the slope on
 * each side, far enough away to stand clear of the noise.
 */
public final class RootSearch {
  /** The first step, as a share of the start, or itself if that is 0. */
  private static final double FIRST_STEP = 0.1;

  /** The steps to each side. Without a bound, they reach a million times the start. */
  private static final int MOST_STEPS = 15;

  private static final double GROWTH = 3;
  private static final int MOST_ITERATIONS = 40;

  /** Far from the root, a value need only be known to this share of the one before. */
  private static final double ROUGHLY = 0.03;

  /** The errors by which a value differs clearly from another. */
  private static final double CLEAR = 3;

  /** The slope is taken over a change of about so many errors. */
  private static final double SPAN = 20;

  /**
   * Where one side is this many times as steep as the other, the function is taken to be flat on
   * that one.
   */
  private static final double LOPSIDED = 5;

  /** The slope needs each value only to a tenth of its change. */
  private static final double SLOPE_ERRORS = SPAN / 10;

  /** The function. */
  public interface Function {
    /** Its value to within a tolerance; empty outside its domain. */
    Optional<Value> at(double x, double tolerance);

    /** The least tolerance that it can afford to be asked for again and again. */
    default double affordable() {
      return 0;
    }
  }

  /** A value of the function. */
  public record Point(double x, double value, double error) {
    boolean isClear() {
      return Math.abs(value) > CLEAR * error;
    }

    boolean differsFrom(Point other) {
      return Math.abs(value - other.value) > CLEAR * Math.hypot(error, other.error);
    }
  }

  /** A root, with its error and the function's slope there. */
  public record Root(double x, double error, double slope) {
    /** This root, corrected by the function's value at it. */
    Root corrected(double value, double valueError) {
      return new Root(
          x - value / slope,
          Math.hypot(valueError, SLOPE_ERRORS * value / SPAN) / Math.abs(slope),
          slope);
    }
  }

  /** There is no one root. */
  public static final class NoRootException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Whether the function is zero over a range, or else nowhere. */
    public final boolean isFlat;

    NoRootException(boolean isFlat) {
      this.isFlat = isFlat;
    }
  }

  private final Function function;
  private final double wished;
  private final Profile profile = new Profile();

  public RootSearch(Function function, double tolerance) {
    this.function = function;
    wished = tolerance;
  }

  public List<Point> seen() {
    return profile.points();
  }

  /**
   * The root that is nearest to a start within the domain.
   *
   * @param size that of the function's values, far from a root
   */
  public Root solve(double start, double size) {
    Point first = at(start, ROUGHLY * size).orElseThrow(() -> new NoRootException(false));
    double step = start == 0 ? FIRST_STEP : FIRST_STEP * Math.abs(start);
    Point found = first.isClear() ? close(first, bracket(first, step)) : first;
    Root root = measured(found, step);
    if (first.isClear()) {
      at(2 * start - root.x(), ROUGHLY * Math.abs(first.value())); // As far on the other side.
    }
    Optional<Profile.Crossing> rival =
        others(root, start)
            .findFirst()
            .filter(other -> other.distance(start) < Math.abs(root.x() - start));
    try {
      return rival
          .map(other -> measured(close(other.left(), other.right()), step))
          .filter(other -> Math.abs(other.x() - start) < Math.abs(root.x() - start))
          .orElse(root);
    } catch (NoRootException e) {
      return root; // The function only jumps over zero there.
    }
  }

  /** The other places where the function has been seen to cross zero, from the nearest on. */
  Stream<Profile.Crossing> others(Root root, double from) {
    return profile.crossings(from).stream().filter(crossing -> !crossing.holds(root.x()));
  }

  /** The root at a point whose value is zero to within its error. */
  private Root measured(Point near, double step) {
    double tolerance = tolerance();
    double guess =
        seen().stream()
            .filter(point -> Math.abs(point.value() - near.value()) > SPAN * tolerance)
            .min(Comparator.comparingDouble(point -> Math.abs(point.x() - near.x())))
            .map(point -> Math.abs(SPAN * tolerance / slope(near, point)))
            .orElse(step / SPAN);
    List<Double> slopes =
        DoubleStream.of(-guess, guess)
            .boxed()
            .flatMap(side -> slopeTowards(near, side, tolerance).stream())
            .toList();
    double gentlest = slopes.stream().min(Comparator.comparingDouble(Math::abs)).orElse(0.0);
    if (slopes.stream().anyMatch(slope -> !(slope / gentlest > 0 && slope / gentlest < LOPSIDED))
        || gentlest == 0) {
      throw new NoRootException(true);
    }
    if (slopes.size() == 1 && levelsOff(near, slopes.get(0), tolerance)) {
      throw new NoRootException(true);
    }
    double slope = slopes.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    Root root = new Root(near.x(), 0, slope).corrected(near.value(), near.error());
    return new Root(root.x(), root.error() * slope / gentlest, slope);
  }

  /**
   * A point that is not clearly on the start's side. Each step goes on from the end that is clearly
   * nearer to zero, or else from each in turn.
   */
  private Point bracket(Point start, double firstStep) {
    Point[] ends = {start, start};
    double[] steps = {firstStep, -firstStep};
    boolean[] hasEdge = new boolean[2];
    int[] taken = new int[2];
    int looks = 0;
    while (true) {
      OptionalDouble hump = looks < MOST_ITERATIONS ? profile.onHump() : OptionalDouble.empty();
      Optional<Point> next;
      if (hump.isPresent()) {
        next = at(hump.getAsDouble(), ROUGHLY * profile.nearest());
        looks = next.isPresent() ? looks + 1 : MOST_ITERATIONS;
      } else if (taken[0] + taken[1] < 2 * MOST_STEPS) {
        boolean isUpWorse =
            ends[0].differsFrom(ends[1])
                ? Math.abs(ends[0].value()) > Math.abs(ends[1].value())
                : taken[0] > taken[1];
        int side = taken[0] == MOST_STEPS || (isUpWorse && taken[1] < MOST_STEPS) ? 1 : 0;
        taken[side]++;
        next = at(ends[side].x() + steps[side], ROUGHLY * Math.abs(ends[side].value()));
        ends[side] = next.orElse(ends[side]);
        // Beyond the domain, come back towards its edge.
        hasEdge[side] |= next.isEmpty();
        steps[side] *= hasEdge[side] ? 0.5 : GROWTH;
      } else {
        throw new NoRootException(false);
      }
      if (next.isPresent() && (!next.get().isClear() || next.get().value() * start.value() < 0)) {
        return next.get();
      }
    }
  }

  /** The Illinois form of false position, until a value is zero to within its error. */
  private Point close(Point start, Point other) {
    Point kept =
        seen().stream()
            .filter(point -> point.isClear() && point.value() * start.value() > 0)
            .filter(point -> (point.x() - other.x()) * (start.x() - other.x()) > 0)
            .min(Comparator.comparingDouble(point -> Math.abs(point.x() - other.x())))
            .orElse(start);
    Point latest = other;
    double weight = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS && latest.isClear(); iteration++) {
      double x =
          latest.x()
              + (kept.x() - latest.x()) * latest.value() / (latest.value() - weight * kept.value());
      Point next =
          at(x, ROUGHLY * ROUGHLY * Math.abs(latest.value()))
              .orElseThrow(() -> new NoRootException(false));
      boolean crosses = next.value() * latest.value() < 0;
      kept = crosses ? latest : kept;
      weight = crosses ? 1 : weight / 2;
      latest = next;
    }
    if (latest.isClear()) {
      throw new NoRootException(false); // It jumps over zero.
    }
    return latest;
  }

  /** The slope to one side; none at the domain's edge, and 0 if the function stays the same. */
  private Optional<Double> slopeTowards(Point near, double guess, double tolerance) {
    boolean isWithin = false;
    for (int k = 0; k < MOST_STEPS / 2; k++) {
      Optional<Point> far = at(near.x() + guess * Math.pow(GROWTH, k), SLOPE_ERRORS * tolerance);
      if (far.isEmpty()) {
        break;
      }
      if (Math.abs(far.get().value() - near.value()) > SPAN / 2 * tolerance) {
        return Optional.of(slope(near, far.get()));
      }
      isWithin = true;
    }
    return isWithin ? Optional.of(0.0) : Optional.empty();
  }

  /**
   * Whether the function only creeps up to zero at the domain's edge, as a call's price does
   * without volatility.
   */
  private boolean levelsOff(Point near, double slope, double tolerance) {
    Point far =
        seen().stream()
            .filter(point -> Math.abs(point.value() - near.value()) > SPAN / 2 * tolerance)
            .min(Comparator.comparingDouble(point -> Math.abs(point.x() - near.x())))
            .orElseThrow();
    return at(near.x() + (far.x() - near.x()) / 4, 0)
        .filter(point -> slope(near, point) / slope < 1 / LOPSIDED)
        .isPresent();
  }

  /** A value that is clear of zero, or else is known to the tolerance. */
  private Optional<Point> at(double x, double roughly) {
    double tolerance = tolerance();
    double asked = Math.max(tolerance, roughly);
    Optional<Point> point =
        function
            .at(x, asked)
            .map(value -> new Point(x, value.mean(), Math.max(value.rmse(), ROUGHLY * tolerance)));
    if (asked > tolerance() && point.filter(rough -> !rough.isClear()).isPresent()) {
      return at(x, 0);
    }
    point.ifPresent(profile::add);
    return point;
  }

  private double tolerance() {
    return Math.max(wished, function.affordable());
  }

  private static double slope(Point from, Point to) {
    return (to.value() - from.value()) / (to.x() - from.x());
  }
}
