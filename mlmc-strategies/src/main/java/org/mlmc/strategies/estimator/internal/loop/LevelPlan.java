package org.mlmc.strategies.estimator.internal.loop;

/**
 * The levels that an estimator allows the {@link Driver}.
 *
 * @param ladder the levels of the sum
 * @param initialSamples what each rung starts with
 * @param minLevel the finest level is at least this
 * @param maxLevel and at most this
 * @param testsBias false if the user fixed the grid
 * @param biasShare the share of the squared tolerance that bias may take
 * @param extrapolates whether the sum may be extrapolated in the step
 */
public record LevelPlan(
    LevelChoice ladder,
    long initialSamples,
    int minLevel,
    int maxLevel,
    boolean testsBias,
    double biasShare,
    boolean extrapolates) {
  /** Eight points in each replicate. */
  public static final long INITIAL_SAMPLES = 256;

  /** Giles' share. */
  public static final double BIAS_SHARE = 0.25;

  /** No job goes beyond this level: about a million steps. */
  public static final int DEEPEST = 20;

  public static LevelPlan of(LevelChoice ladder) {
    return new LevelPlan(ladder, INITIAL_SAMPLES, 0, DEEPEST, true, BIAS_SHARE, false);
  }

  public LevelPlan withLadder(LevelChoice value) {
    return new LevelPlan(
        value, initialSamples, minLevel, maxLevel, testsBias, biasShare, extrapolates);
  }

  public LevelPlan withInitialSamples(long value) {
    return new LevelPlan(ladder, value, minLevel, maxLevel, testsBias, biasShare, extrapolates);
  }

  public LevelPlan withLevelRange(int min, int max) {
    return new LevelPlan(ladder, initialSamples, min, max, testsBias, biasShare, extrapolates);
  }

  /** This plan with its finest level fixed, and so with no test of the bias. */
  public LevelPlan fixedAt(int level) {
    return new LevelPlan(ladder, initialSamples, level, level, false, biasShare, extrapolates);
  }

  public LevelPlan withBiasShare(double value) {
    return new LevelPlan(
        ladder, initialSamples, minLevel, maxLevel, testsBias, value, extrapolates);
  }

  public LevelPlan extrapolating() {
    return new LevelPlan(ladder, initialSamples, minLevel, maxLevel, testsBias, biasShare, true);
  }
}
