package org.mlmc.api.feature.internal;

import org.mlmc.api.feature.Step;

/** What the kernel's steps tell a conditioned feature. */
public interface ConditionedStep extends Step {
  /** Whether every grid holds this step's end. */
  boolean endsSegment();

  /** The normal part of the log price's move since today that is independent of the variance. */
  double[] residualShock();

  /** Its variance. */
  double[] residualVariance();

  /**
   * How a bridge's variance per year changes with the log price within the step, where the scheme
   * says so; else 0.
   */
  double skew();

  /** The step's jumps at their own times. */
  JumpTimes jumpTimes();

  /** One path within a step, cut at its jumps into pieces that are Brownian bridges. */
  interface JumpTimes {

    /**
     * Cuts a path, and returns the number of pieces.
     *
     * @param share where in the step to make one more cut, from 0 to 1; none if it is 1
     */
    int cut(int path, double share);

    /** When a piece ends, as a share of the step. */
    double share(int piece);

    double from(int piece);

    double to(int piece);

    /** A uniform number for the path last cut, independent of all that has been drawn for it. */
    double uniform();
  }

  /** The {@link #skew} of any step. */
  static double skewOf(Step step) {
    return step instanceof ConditionedStep conditioned ? conditioned.skew() : 0;
  }
}
