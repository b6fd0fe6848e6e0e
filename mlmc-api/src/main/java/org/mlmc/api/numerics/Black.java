package org.mlmc.api.numerics;

import org.mlmc.api.internal.Internal;

/** Options on a lognormal quantity. Values are at expiry, not discounted. */
public final class Black {
  /**
   * Below this, Phi nears underflow, and five terms of its asymptotic series are right to 945 /
   * d^10, which is 2e-12.
   */
  private static final double FAR_TAIL = -30;

  /** Beyond this deviation, an option is worth its bound to rounding. */
  private static final double LARGEST_DEVIATION = 40;

  /** A step of Newton's below this share leaves its square. */
  private static final double SETTLED = 1e-8;

  private static final int MOST_ITERATIONS = 100;

  private Black() {}

  /** The mean of max(sign (X - strike), 0), where X has the given mean and ln X the variance. */
  public static double option(double sign, double forward, double strike, double variance) {
    double value =
        sign
            * (forward * chance(sign, forward, strike, variance, 1)
                - strike * chance(sign, forward, strike, variance, -1));
    return Math.max(value, 0);
  }

  /** The derivative of {@link #option} by the deviation of ln X. */
  public static double vega(double forward, double strike, double deviation) {
    return forward * Normal.density(Math.log(forward / strike) / deviation + deviation / 2);
  }

  /**
   * The deviation of ln X at which the option that is out of the money has a value; NaN if there is
   * none. It is Newton's method on the value's logarithm, kept within a bracket.
   */
  public static double impliedDeviation(double forward, double strike, double value) {
    if (!(value > 0 && value < Math.min(forward, strike))) {
      return Double.NaN;
    }
    double sign = strike >= forward ? 1 : -1;
    double low = 0;
    double high = LARGEST_DEVIATION;
    double deviation =
        Math.max(Math.abs(Math.log(forward / strike)) / 2, value / (forward * Normal.density(0)));
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double now = option(sign, forward, strike, deviation * deviation);
      low = now < value ? deviation : low;
      high = now < value ? high : deviation;
      double step = Math.log(value / now) * now / vega(forward, strike, deviation);
      if (Math.abs(step) < SETTLED * deviation) {
        return deviation + step;
      }
      deviation =
          deviation + step > low && deviation + step < high
              ? deviation + step
              : Math.min(2 * deviation, (low + high) / 2);
    }
    return deviation;
  }

  /**
   * The chance that sign (X - strike) is positive.
   *
   * @param measure -1 under the pricing measure, and 1 with X as the numeraire
   */
  public static double chance(
      double sign, double forward, double strike, double variance, int measure) {
    if (variance <= 0 || strike <= 0 || forward <= 0) {
      return sign * (forward - strike) > 0 ? 1 : 0;
    }
    return Normal.cdf(
        sign * (Math.log(forward / strike) + 0.5 * measure * variance) / Math.sqrt(variance));
  }

  /** exp(logScale) Phi(d), also where the one overflows and the other underflows. */
  @Internal
  public static double scaledCdf(double logScale, double d) {
    if (d > FAR_TAIL) {
      return Math.exp(logScale + Math.log(Normal.cdf(d)));
    }
    double inverse = 1 / (d * d);
    double series = 1 - inverse * (1 - 3 * inverse * (1 - 5 * inverse * (1 - 7 * inverse)));
    return Math.exp(logScale - 0.5 * d * d) * Normal.density(0) * series / -d;
  }

  /** exp(logScale) (Phi(b) - Phi(a)) for a below b, taken in the tail that keeps the digits. */
  @Internal
  public static double scaledMass(double logScale, double a, double b) {
    return a > 0 ? scaledMass(logScale, -b, -a) : scaledCdf(logScale, b) - scaledCdf(logScale, a);
  }
}
