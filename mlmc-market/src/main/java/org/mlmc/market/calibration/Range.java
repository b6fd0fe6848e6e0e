package org.mlmc.market.calibration;

import com.google.common.math.LongMath;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The values that a parameter takes, and a scale on which a step of 1 is a large one. In a wide
 * range the scale is logarithmic, which straightens a valley such as that of sigma spot^beta.
 */
record Range(double lower, double upper) {
  /** A parameter that takes this value has no bound on that side. */
  private static final double HUGE = 1e100;

  private static final int HALVINGS = 64;

  /** A range up to this width is that of a share or a correlation, and its scale is linear. */
  private static final double NARROW = 2;

  /** The length of a narrow range on its scale, so that no one step crosses it. */
  private static final double LENGTH = 4;

  /** Within about this of its origin a wide scale is linear, so that a fit can reach or pass it. */
  private static final double SMALL = 0.02;

  /**
   * On an end, other parameters may have no effect, as rho has none at nu = 0. So a fit that would
   * start on one starts this far inside.
   */
  private static final double OFF_THE_END = 0.1;

  /** A value this close to an end is on it. */
  private static final double ON_THE_END = 1e-5;

  /** Found by asking, so that it holds for a plugin's own type too. */
  static Range of(DoublePredicate takes, double within) {
    return new Range(end(takes, within, -HUGE), end(takes, within, HUGE));
  }

  /** The value at a place on the scale. */
  double value(double place) {
    double value = origin() + (isNarrow() ? slope(place) * place : SMALL * Math.sinh(place));
    return Math.max(lower, Math.min(upper, value));
  }

  /** The derivative of the value by the place. */
  double slope(double place) {
    return isNarrow() ? (upper - lower) / LENGTH : SMALL * Math.cosh(place);
  }

  /** The place from which to fit, for a starting value. */
  double start(double value) {
    double margin = Math.min(OFF_THE_END, (upper - lower) / 4);
    return place(
        endAt(value).isPresent()
            ? Math.max(lower + margin, Math.min(upper - margin, value))
            : value);
  }

  /** The nearest place that is on the scale. */
  double clamp(double place) {
    return Math.max(place(lower), Math.min(place(upper), place));
  }

  private double place(double value) {
    return isNarrow() ? (value - origin()) / slope(0) : FastMath.asinh((value - origin()) / SMALL);
  }

  private double origin() {
    return Math.max(lower, Math.min(upper, 0));
  }

  private boolean isNarrow() {
    return upper - lower <= NARROW;
  }

  OptionalDouble endAt(double value) {
    return DoubleStream.of(lower, upper)
        .filter(end -> Math.abs(value - end) < ON_THE_END)
        .findFirst();
  }

  /** It halves in the order of the doubles, which finds the very last one. */
  private static double end(DoublePredicate takes, double within, double far) {
    if (takes.test(far)) {
      return far * Double.POSITIVE_INFINITY;
    }
    long in = rank(Double.doubleToLongBits(within));
    long out = rank(Double.doubleToLongBits(far));
    for (int halving = 0; halving < HALVINGS; halving++) {
      long middle = LongMath.mean(in, out);
      boolean isIn = takes.test(Double.longBitsToDouble(rank(middle)));
      in = isIn ? middle : in;
      out = isIn ? out : middle;
    }
    return Double.longBitsToDouble(rank(in)) + 0.0;
  }

  /** Bits to a number that is in the doubles' order, and back. */
  private static long rank(long bits) {
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }
}
