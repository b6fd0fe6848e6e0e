package org.mlmc.strategies.estimator.internal.error;

import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;

/**
 * How the variance of one rung's mean will fall with more samples: as their number to the -rate.
 *
 * @param samples the number at which the variance is known
 */
public record Forecast(double samples, double variance, double rate) {
  /** Before doublings have shown it, the rate is taken to be at most 1 and this. */
  private static final double MOST_GAIN = 0.8;

  /** A first guess, from a tally and the variance of its mean. */
  public static Forecast of(Tally tally, double variance, Dependence dependence) {
    double samples = (double) tally.count();
    double points = samples / dependence.stride();
    if (dependence != Dependence.REPLICATES || points < 2 || !(variance > 0)) {
      return new Forecast(samples, variance, 1);
    }
    // The gain over independent samples so far overstates the gain to come, so half of it counts.
    double gain = Math.log(tally.variance() / samples / variance) / Math.log(points);
    return new Forecast(samples, variance, 1 + Math.max(0, Math.min(MOST_GAIN, gain / 2)));
  }

  public double at(double total) {
    return variance * Math.pow(samples / total, rate);
  }

  /** The total at which the variance is down to a goal. */
  public double samplesFor(double goal) {
    return samples * Math.pow(variance / goal, 1 / rate);
  }
}
