package org.mlmc.models.formula;

import org.mlmc.api.numerics.Normal;

/** Options on a lognormal quantity. Values are at expiry, not discounted. */
public final class Black {
  /**
   * Below this, Phi nears underflow, and five terms of its asymptotic series are right to 945 /
   * d^10, which is 2e-12.
   */
  private static final double FAR_TAIL = -30;

  private Black() {}

  /** The mean of max(sign (X - strike), 0), where X has the given mean and ln X the variance. */
  public static double option(double sign, double forward, double strike, double variance) {
    double value =
        sign
            * (forward * chance(sign, forward, strike, variance, 1)
                - strike * chance(sign, forward, strike, variance, -1));
    return Math.max(value, 0);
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
  static double scaledCdf(double logScale, double d) {
    if (d > FAR_TAIL) {
      return Math.exp(logScale + Math.log(Normal.cdf(d)));
    }
    double inverse = 1 / (d * d);
    double series = 1 - inverse * (1 - 3 * inverse * (1 - 5 * inverse * (1 - 7 * inverse)));
    return Math.exp(logScale - 0.5 * d * d) * Normal.density(0) * series / -d;
  }

  /** exp(logScale) (Phi(b) - Phi(a)) for a below b, taken in the tail that keeps the digits. */
  static double scaledMass(double logScale, double a, double b) {
    return a > 0 ? scaledMass(logScale, -b, -a) : scaledCdf(logScale, b) - scaledCdf(logScale, a);
  }
}
