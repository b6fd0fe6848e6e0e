package org.mlmc.strategies.estimator;

/**
 * The seed's streams. Whatever is fitted on one stream is used on another, so the fit adds no bias.
 */
final class Streams {
  static final int BUMPS = 1;
  static final int FIT = 2;
  static final int TRIAL = 3;

  // Each of these is the first of many.
  static final int SHIFT_SEARCH = 1000;
  static final int TAILS = 2000;

  private Streams() {}
}
