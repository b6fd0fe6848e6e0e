package org.mlmc.strategies.estimator.internal.error;

import java.util.function.IntToDoubleFunction;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.numerics.Elementary;

/** What a finite difference's bump leaves in a Greek. */
public final class BumpError {
  /** The estimate is as often too low as too high, and an interval must cover more than half. */
  private static final double MARGIN = 1.25;

  // An error of several percent of the Greek shows a bump too large for its order to hold, and the
  // true one was then up to ten times the estimate in DeskJobsStudy. So the estimate is raised by
  // STEEPNESS times its share of the Greek, up to a factor of MOST.
  private static final double STEEPNESS = 40;
  private static final double MOST = 8;

  /** A Greek near zero is taken to have the size of so many targets. */
  private static final double LEAST_TARGETS = 10;

  private BumpError() {}

  /**
   * The error, from its estimate by a bump twice as large.
   *
   * @param means the mean of an output, roughly
   */
  public static double of(double estimate, Problem problem, int output, IntToDoubleFunction means) {
    return of(estimate, problem, output, means, 0);
  }

  /** The same while the Greek's target is eased to a larger one. */
  static double of(
      double estimate, Problem problem, int output, IntToDoubleFunction means, double eased) {
    double[] values = new double[problem.outputs()];
    values[0] = means.applyAsDouble(0);
    values[output] = means.applyAsDouble(output);
    double size =
        Math.max(
            Math.abs(values[output]),
            LEAST_TARGETS * Math.max(eased, problem.target(output, values)));
    double share = Math.abs(estimate) / (size + Elementary.TINY);
    return Math.abs(estimate) * Math.min(MOST, MARGIN + STEEPNESS * share);
  }
}
