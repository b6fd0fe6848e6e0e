package org.mlmc.strategies.estimator.internal.sampling;

/**
 * The seed's streams. Whatever is fitted on one stream is used on another, so the fit adds no bias.
 */
public final class Streams {
  public static final int BUMPS = 1;
  public static final int FIT = 2;
  public static final int TRIAL = 3;

  // Each of these is the first of many.
  public static final int DRIFT_SEARCH = 1000;
  public static final int TAILS = 2000;

  private Streams() {}
}
