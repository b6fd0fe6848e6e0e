package org.mlmc.api.estimator;

import java.util.OptionalDouble;

/**
 * An estimate of one quantity.
 *
 * @param mean the estimate; NaN if the run stopped before it had any
 * @param standardError its sampling error
 * @param bias the estimated size of its systematic error; empty if that is not known
 */
public record Value(double mean, double standardError, OptionalDouble bias) {
  private static final double NORMAL_95 = 1.959963984540054;

  /** The root-mean-square error: sampling error and known bias together. */
  public double rmse() {
    return Math.hypot(standardError, bias.orElse(0));
  }

  /** Half the width of the 95% confidence interval, known bias included. */
  public double margin() {
    return NORMAL_95 * standardError + bias.orElse(0);
  }
}
