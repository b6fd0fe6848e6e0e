package org.mlmc.market.calibration;

import com.google.common.math.LongMath;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/**
 * The values that a parameter takes, and a map onto them from the whole line. The map reaches each
 * end, so a fit can end there.
 */
record Range(double lower, double upper) {
  /** A parameter that takes this value has no bound on that side. */
  private static final double HUGE = 1e100;

  private static final int HALVINGS = 64;

  /** The map is flat at an end, so a fit that would start on one starts this far inside. */
  private static final double OFF_THE_END = 0.1;

  /** A value this close to an end is on it. */
  private static final double ON_THE_END = 1e-5;

  /** Found by asking, so that it holds for a plugin's own type too. */
  static Range of(DoublePredicate takes, double within) {
    return new Range(end(takes, within, -HUGE), end(takes, within, HUGE));
  }

  double value(double u) {
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return Math.min(upper, lower + (upper - lower) * Math.pow(Math.sin(u), 2));
    }
    return Double.isFinite(lower) ? lower + u * u : Double.isFinite(upper) ? upper - u * u : u;
  }

  double slope(double u) {
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return (upper - lower) * Math.sin(2 * u);
    }
    return Double.isFinite(lower) ? 2 * u : Double.isFinite(upper) ? -2 * u : 1;
  }

  double start(double value) {
    double margin = Math.min(OFF_THE_END, (upper - lower) / 4);
    double inside =
        endAt(value).isPresent()
            ? Math.max(lower + margin, Math.min(upper - margin, value))
            : value;
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return Math.asin(Math.sqrt((inside - lower) / (upper - lower)));
    }
    return Double.isFinite(lower)
        ? Math.sqrt(inside - lower)
        : Double.isFinite(upper) ? Math.sqrt(upper - inside) : inside;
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
