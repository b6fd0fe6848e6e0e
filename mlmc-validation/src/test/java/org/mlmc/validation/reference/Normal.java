package org.mlmc.validation.reference;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** The standard normal distribution function, by Taylor's series about a table's points. */
final class Normal {
  /** Beyond this the tail is below 1e-18. */
  private static final int REACH = 9;

  /** With this many points to a unit, four terms leave an error near 1e-14. */
  private static final int POINTS = 128;

  private static final double[] TAILS = table(x -> Erf.erfc(-x / Math.sqrt(2)) / 2);
  private static final double[] DENSITIES = table(Normal::density);

  private Normal() {}

  private static double[] table(DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, REACH * POINTS)
        .mapToDouble(k -> function.applyAsDouble(-(double) k / POINTS))
        .toArray();
  }

  static double density(double x) {
    return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  }

  static double cdf(double x) {
    if (x > 0) {
      return 1 - cdf(-x);
    }
    if (x <= -REACH) {
      return 0;
    }
    int k = (int) (0.5 - x * POINTS);
    double a = -(double) k / POINTS;
    double d = x - a;
    return TAILS[k]
        + DENSITIES[k] * d * (1 + d * (-a / 2 + d * ((a * a - 1) / 6 - d * a * (a * a - 3) / 24)));
  }
}
