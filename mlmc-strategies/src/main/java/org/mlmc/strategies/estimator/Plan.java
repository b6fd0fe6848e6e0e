package org.mlmc.strategies.estimator;

/**
 * What an estimator asks of the {@link Driver}.
 *
 * @param ladder the levels of the sum
 * @param initialSamples what each rung starts with
 * @param minLevel the finest level is at least this
 * @param maxLevel and at most this
 * @param testsBias false if the user fixed the grid
 * @param biasShare the share of the squared tolerance that bias may take
 * @param perPath whether to treat all samples as independent, whatever the sampler
 * @param fixedSamples the samples of every rung, or 0 to meet the tolerance
 */
record Plan(
    Ladder ladder,
    long initialSamples,
    int minLevel,
    int maxLevel,
    boolean testsBias,
    double biasShare,
    boolean perPath,
    long fixedSamples) {
  /** Eight points in each replicate. */
  static final long INITIAL_SAMPLES = 256;

  static final double BIAS_SHARE = 0.25;

  static Plan adaptive(Ladder ladder) {
    return new Plan(ladder, INITIAL_SAMPLES, 0, Mlmc.DEEPEST, true, BIAS_SHARE, false, 0);
  }
}
