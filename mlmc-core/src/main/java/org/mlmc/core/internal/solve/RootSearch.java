package org.mlmc.core.internal.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mlmc.api.estimator.Value;

/**
 * Finds where a function that is known only to within an error is zero. It brackets the root on
 * rough values, closes in on it, and then measures the slope on each side, far enough away to stand
 * clear of the noise.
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

  /** The function. */
  public interface Function {
    /** Its value to within a tolerance; empty outside its domain. */
    Optional<Value> at(double x, double tolerance);
  }

  /** A value of the function. */
  public record Point(double x, double value, double error) {
    boolean isClear() {
      return Math.abs(value) > CLEAR * error;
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
  private final double tolerance;
  private final List<Point> seen = new ArrayList<>();

  public RootSearch(Function function, double tolerance) {
    this.function = function;
    this.tolerance = tolerance;
  }

  public List<Point> seen() {
    return Collections.unmodifiableList(seen);
  }

  /** The root and its error, from a start within the domain. */
  public Point solve(double start) {
    Point first = at(start, 0).orElseThrow();
    double step = start == 0 ? FIRST_STEP : FIRST_STEP * Math.abs(start);
    Point near = first.isClear() ? close(first, bracket(first, step)) : first;
    double guess =
        seen.stream()
            .filter(point -> Math.abs(point.value() - near.value()) > SPAN * tolerance)
            .min(Comparator.comparingDouble(point -> Math.abs(point.x() - near.x())))
            .map(point -> Math.abs(SPAN * tolerance / slope(near, point)))
            .orElse(step / SPAN);
    List<Double> slopes =
        DoubleStream.of(-guess, guess)
            .boxed()
            .flatMap(side -> slopeTowards(near, side).stream())
            .toList();
    double gentlest = slopes.stream().min(Comparator.comparingDouble(Math::abs)).orElse(0.0);
    if (slopes.stream().anyMatch(slope -> !(slope / gentlest > 0 && slope / gentlest < LOPSIDED))
        || gentlest == 0) {
      throw new NoRootException(true);
    }
    if (slopes.size() == 1 && levelsOff(near, slopes.get(0))) {
      throw new NoRootException(true);
    }
    double shift =
        -near.value() / slopes.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    return new Point(
        near.x() + shift,
        0,
        Math.hypot(near.error(), 2 * near.value() / SPAN) / Math.abs(gentlest));
  }

  /**
   * A point that is not clearly on the start's side. Each step goes on from the end that is nearer
   * to zero.
   */
  private Point bracket(Point start, double firstStep) {
    Point[] ends = {start, start};
    double[] steps = {firstStep, -firstStep};
    int[] taken = new int[2];
    while (taken[0] + taken[1] < 2 * MOST_STEPS) {
      boolean isUpWorse = Math.abs(ends[0].value()) > Math.abs(ends[1].value());
      int side = taken[0] == MOST_STEPS || (isUpWorse && taken[1] < MOST_STEPS) ? 1 : 0;
      taken[side]++;
      Optional<Point> next = at(ends[side].x() + steps[side], ends[side].value());
      if (next.isPresent() && (!next.get().isClear() || next.get().value() * start.value() < 0)) {
        return next.get();
      }
      ends[side] = next.orElse(ends[side]);
      // Beyond the domain, come back towards its edge.
      steps[side] *= next.isPresent() && taken[side] == seenOnSide(start, side) ? GROWTH : 0.5;
    }
    throw new NoRootException(false);
  }

  private long seenOnSide(Point start, int side) {
    return seen.stream()
        .map(Point::x)
        .distinct()
        .filter(x -> side == 0 ? x > start.x() : x < start.x())
        .count();
  }

  /** The Illinois form of false position, until a value is zero to within its error. */
  private Point close(Point start, Point other) {
    Point kept =
        seen.stream()
            .filter(point -> point.isClear() && point.value() * start.value() > 0)
            .min(Comparator.comparingDouble(point -> Math.abs(point.x() - other.x())))
            .orElse(start);
    Point latest = other;
    double weight = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS && latest.isClear(); iteration++) {
      double x =
          latest.x()
              + (kept.x() - latest.x()) * latest.value() / (latest.value() - weight * kept.value());
      Point next = at(x, latest.value() * ROUGHLY).orElseThrow(() -> new NoRootException(false));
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
  private Optional<Double> slopeTowards(Point near, double guess) {
    boolean isWithin = false;
    for (int k = 0; k < MOST_STEPS / 2; k++) {
      Optional<Point> far = at(near.x() + guess * Math.pow(GROWTH, k), 0);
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
  private boolean levelsOff(Point near, double slope) {
    Point far =
        seen.stream()
            .filter(point -> Math.abs(point.value() - near.value()) > SPAN / 2 * tolerance)
            .min(Comparator.comparingDouble(point -> Math.abs(point.x() - near.x())))
            .orElseThrow();
    return at(near.x() + (far.x() - near.x()) / 4, 0)
        .filter(point -> slope(near, point) / slope < 1 / LOPSIDED)
        .isPresent();
  }

  /** A value that is clear of zero, or else is known to the tolerance. */
  private Optional<Point> at(double x, double expected) {
    double asked = Math.max(tolerance, ROUGHLY * Math.abs(expected));
    Optional<Point> point =
        function
            .at(x, asked)
            .map(value -> new Point(x, value.mean(), Math.max(value.rmse(), ROUGHLY * tolerance)));
    if (asked > tolerance && point.filter(rough -> !rough.isClear()).isPresent()) {
      return at(x, 0);
    }
    point.ifPresent(seen::add);
    return point;
  }

  private static double slope(Point from, Point to) {
    return (to.value() - from.value()) / (to.x() - from.x());
  }
}
