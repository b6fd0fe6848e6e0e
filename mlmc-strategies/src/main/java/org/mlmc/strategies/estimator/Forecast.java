package org.mlmc.strategies.estimator;

/**
 * How the variance of one rung's mean will fall with more samples: as their number to the -rate.
 *
 * @param samples the number at which the variance is known
 */
record Forecast(double samples, double variance, double rate) {
  double at(double total) {
    return variance * Math.pow(samples / total, rate);
  }

  /** The total at which the variance is down to a goal. */
  double samplesFor(double goal) {
    return samples * Math.pow(variance / goal, 1 / rate);
  }
}
