package org.mlmc.strategies.exercise;

import org.mlmc.api.estimator.Rung;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;

/** The samples of the {@link Bounds} of one recipe, for a problem of so many outputs. */
record Stage(Recipe recipe, Rung rung, int outputs) {
  double lower(int output) {
    return rung.tally(output).mean();
  }

  double lowerVariance(int output) {
    return TallyErrors.variance(rung.tally(output), rung.dependence());
  }

  double gap(int output) {
    return rung.tally(outputs + output).mean();
  }

  double gapVariance(int output) {
    return TallyErrors.variance(rung.tally(outputs + output), rung.dependence());
  }

  /** The number of paths that were paid anything. */
  double paid() {
    return rung.tally(2 * outputs).mean() * (double) rung.samples();
  }

  /** The time steps of the samples so far. */
  long cost() {
    return rung.samples() * rung.sampleCost();
  }
}
