package org.mlmc.api.estimator;

/**
 * What one term of the multilevel sum gave.
 *
 * @param level the fine level
 * @param steps the time steps of a fine path
 * @param samples the number of samples
 * @param mean their mean
 * @param variance the variance of one sample, before stratification or Sobol points
 * @param cost the time steps simulated
 */
public record Level(int level, int steps, long samples, double mean, double variance, long cost) {
  /** The price's figures on a rung. */
  public static Level of(Rung rung) {
    Tally tally = rung.tally(0);
    long cost = rung.samples() * rung.sampleCost();
    return new Level(
        rung.level(), rung.steps(), rung.samples(), tally.mean(), tally.variance(), cost);
  }
}
