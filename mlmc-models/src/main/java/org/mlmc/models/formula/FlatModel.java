package org.mlmc.models.formula;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.mlmc.api.numerics.Black;
import org.mlmc.api.numerics.Normal;

/**
 * Continuously monitored contracts on a lognormal asset with constant coefficients, by the
 * reflection principle. A {@code side} is 1 for a barrier or an extreme above the spot, and -1 for
 * one below.
 *
 * @param spot the price today
 * @param rate the interest rate
 * @param growth the rate less the yield
 * @param volatility the volatility
 * @param maturity when the contracts end
 */
public record FlatModel(
    double spot, double rate, double growth, double volatility, double maturity) {
  /**
   * The formula for an extreme divides by the drift, in standard deviations. Below about the square
   * root of the rounding error, its limit at no drift is the more accurate.
   */
  private static final double NEGLIGIBLE_DRIFT = 1e-7;

  /**
   * Below this deviation of the log price a path is taken to be its forward, since the reflection
   * divides by the variance.
   */
  private static final double NEGLIGIBLE_DEVIATION = 1e-12;

  /**
   * Gauss-Legendre nodes, in the square root of time. They are many because the chance of hitting a
   * near barrier rises steeply just after today.
   */
  private static final int HIT_TIME_NODES = 200;

  /** The mean of the highest or lowest of the path and a level that is at or beyond the spot. */
  public double expectedExtreme(double side, double level) {
    double forward = spot * Math.exp(growth * maturity);
    double deviation = deviation();
    double terminal = level + side * Black.option(side, forward, level, deviation * deviation);
    if (isDeterministic() || level <= 0) {
      return terminal;
    }
    double d = Math.log(forward / level) / deviation + deviation / 2;
    double drift = 2 * growth * maturity / deviation;
    if (Math.abs(drift) < NEGLIGIBLE_DRIFT) {
      return terminal
          + side * spot * deviation * (Normal.density(d) + side * d * Normal.cdf(side * d));
    }
    double reflected =
        Black.scaledCdf(drift / deviation * Math.log(level / spot), side * (d - drift));
    return terminal + deviation / drift * (forward * Normal.cdf(side * d) - spot * reflected);
  }

  /** The price of a call (sign 1) or put (sign -1) that dies at a barrier not yet touched. */
  public double knockOut(double sign, double strike, double side, double barrier) {
    double low = Math.max(sign > 0 ? strike : 0, side < 0 ? barrier : 0);
    double high =
        Math.min(
            sign < 0 ? strike : Double.POSITIVE_INFINITY,
            side > 0 ? barrier : Double.POSITIVE_INFINITY);
    double value =
        survivingMoment(1, low, high, barrier) - strike * survivingMoment(0, low, high, barrier);
    return Math.max(0, Math.exp(-rate * maturity) * sign * value);
  }

  /**
   * The price of the same option if the barrier brings it alive. It keeps its digits when it is
   * tiny.
   */
  public double knockIn(double sign, double strike, double side, double barrier) {
    double low = sign > 0 ? strike : 0;
    double high = sign < 0 ? strike : Double.POSITIVE_INFINITY;
    double value =
        touchingMoment(1, low, high, side, barrier)
            - strike * touchingMoment(0, low, high, side, barrier);
    return Math.max(0, Math.exp(-rate * maturity) * sign * value);
  }

  /** The chance of never touching a barrier. */
  public double survival(double side, double barrier) {
    return survivingMoment(
        0, side < 0 ? barrier : 0, side > 0 ? barrier : Double.POSITIVE_INFINITY, barrier);
  }

  /** The price of 1 paid when a barrier is touched. */
  public double hitValue(double side, double barrier) {
    double distance = side * Math.log(barrier / spot);
    double towards = side * (growth - volatility * volatility / 2);
    if (isDeterministic()) {
      return towards * maturity >= distance ? Math.exp(-rate * distance / towards) : 0;
    }
    double square = volatility * volatility;
    double discriminant = towards * towards + 2 * rate * square;
    if (discriminant < 0) {
      // Only at negative rates. By parts, from the chance of a hit by each time.
      UnivariateFunction hit =
          t ->
              Math.exp(-rate * t)
                  * (1 - new FlatModel(spot, rate, growth, volatility, t).survival(side, barrier));
      double integral =
          new GaussIntegratorFactory()
              .legendre(HIT_TIME_NODES, 0, 1)
              .integrate(s -> 2 * s * hit.value(maturity * s * s));
      return hit.value(maturity) + rate * maturity * integral;
    }
    double speed = Math.sqrt(discriminant);
    double slow = towards > 0 ? -2 * rate / (towards + speed) : (towards - speed) / square;
    return Black.scaledCdf(distance * slow, (speed * maturity - distance) / deviation())
        + Black.scaledCdf(
            distance * (towards + speed) / square, (-speed * maturity - distance) / deviation());
  }

  /** The mean of S^power over the paths that end between two prices and never touch the barrier. */
  private double survivingMoment(int power, double low, double high, double barrier) {
    return momentBetween(power, spot, 0, low, high) - reflectedMoment(power, low, high, barrier);
  }

  /** The same over the paths that touch it: those that end beyond it, and those that come back. */
  private double touchingMoment(int power, double low, double high, double side, double barrier) {
    double below = Math.min(high, barrier);
    double above = Math.max(low, barrier);
    return side > 0
        ? momentBetween(power, spot, 0, above, high) + reflectedMoment(power, low, below, barrier)
        : momentBetween(power, spot, 0, low, below) + reflectedMoment(power, above, high, barrier);
  }

  private double reflectedMoment(int power, double low, double high, double barrier) {
    double image = (2 * growth / (volatility * volatility) - 1) * Math.log(barrier / spot);
    return isDeterministic() ? 0 : momentBetween(power, barrier * barrier / spot, image, low, high);
  }

  private double momentBetween(int power, double start, double logScale, double low, double high) {
    double logForward = Math.log(start) + growth * maturity;
    if (low >= high || isDeterministic()) {
      return Math.log(low) < logForward && logForward < Math.log(high)
          ? Math.exp(power * logForward)
          : 0;
    }
    double centre = logForward + (power - 0.5) * deviation() * deviation();
    return Black.scaledMass(
        logScale + power * logForward,
        (Math.log(low) - centre) / deviation(),
        (Math.log(high) - centre) / deviation());
  }

  private double deviation() {
    return volatility * Math.sqrt(maturity);
  }

  private boolean isDeterministic() {
    return deviation() < NEGLIGIBLE_DEVIATION;
  }
}
