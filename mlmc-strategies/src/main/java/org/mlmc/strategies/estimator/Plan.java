package org.mlmc.strategies.estimator;

/**
 * The levels that an estimator allows the {@link Driver}.
 *
 * @param ladder the levels of the sum
 * @param initialSamples what each rung starts with
 * @param minLevel the finest level is at least this
 * @param maxLevel and at most this
 * @param testsBias false if the user fixed the grid
 * @param biasShare the share of the squared tolerance that bias may take
 */
record Plan(
    LevelChoice ladder,
    long initialSamples,
    int minLevel,
    int maxLevel,
    boolean testsBias,
    double biasShare) {
  /** Eight points in each replicate. */
  static final long INITIAL_SAMPLES = 256;

  /** Giles' share. */
  static final double BIAS_SHARE = 0.25;

  /** No job goes beyond this level: about a million steps. */
  static final int DEEPEST = 20;

  static Plan of(LevelChoice ladder) {
    return new Plan(ladder, INITIAL_SAMPLES, 0, DEEPEST, true, BIAS_SHARE);
  }

  Plan withLadder(LevelChoice value) {
    return new Plan(value, initialSamples, minLevel, maxLevel, testsBias, biasShare);
  }

  Plan withInitialSamples(long value) {
    return new Plan(ladder, value, minLevel, maxLevel, testsBias, biasShare);
  }

  Plan withLevelRange(int min, int max) {
    return new Plan(ladder, initialSamples, min, max, testsBias, biasShare);
  }

  /** This plan with its finest level fixed, and so with no test of the bias. */
  Plan fixedAt(int level) {
    return new Plan(ladder, initialSamples, level, level, false, biasShare);
  }

  Plan withBiasShare(double value) {
    return new Plan(ladder, initialSamples, minLevel, maxLevel, testsBias, value);
  }
}
