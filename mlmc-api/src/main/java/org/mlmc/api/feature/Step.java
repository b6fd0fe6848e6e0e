package org.mlmc.api.feature;

/** One time step of a block of paths. Its arrays are not to be changed, and last for this step. */
public interface Step {
  /** The number of paths. */
  int size();

  /** When the step starts. */
  double startTime();

  /** When the step ends. */
  double endTime();

  /** An asset's prices at the end, after any dividend. */
  double[] price(int asset);

  /** The logarithms of {@link #price}. */
  double[] logPrice(int asset);

  /** The discount factors from today to the end. */
  double[] discount();

  /** Whether a dividend is paid at the end, so that a bridge ends above {@link #price}. */
  boolean endsInDividend();

  /** How an asset moves within the step. It lasts until the next call. */
  Bridge bridge(int asset);

  /** What the kernel's steps tell a conditioned feature. */
  interface Conditioned extends Step {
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

      /** The log price at its start. */
      double from(int piece);

      /** The same at its end, before any jump. */
      double to(int piece);

      /** A uniform number for the path last cut, independent of all that has been drawn for it. */
      double uniform();
    }

    /** The {@link #skew} of any step. */
    static double skewOf(Step step) {
      return step instanceof Step.Conditioned conditioned ? conditioned.skew() : 0;
    }
  }
}
