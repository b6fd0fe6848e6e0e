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
}
