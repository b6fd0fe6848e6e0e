package org.mlmc.strategies.exercise;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the last few grids say together. The error of a grid falls as its step, so with P the lower
 * bounds on grids of N and N/2 steps, the value is R = 2 P(N) - P(N/2). What that leaves falls as
 * the step to the power 3/2 (Howison, "A matched asymptotic expansions approach to continuity
 * corrections for discretely sampled options"), and is read off the change in R.
 *
 * @param stages coarsest first: one if the grid leaves no bias, and else up to three
 */
record Extrapolation(List<Stage> stages, boolean isExact) {
  static final int GRIDS = 3;

  /** The change in R over what is left: 2^1.5 - 1 in the limit, and taken to be less. */
  private static final double CHANGE = 1.25;

  /** R may stand still by chance, so this share of the extrapolation always counts as bias. */
  private static final double DOUBT = 0.15;

  Stage finest() {
    return stages.get(stages.size() - 1);
  }

  /** The weight of a stage in the value. */
  double weight(int stage) {
    int back = stages.size() - 1 - stage;
    return stages.size() == 1 ? 1 : back == 0 ? 2 : back == 1 ? -1 : 0;
  }

  double mean(int output) {
    return sum(k -> weight(k) * stages.get(k).lower(output));
  }

  double variance(int output) {
    return sum(k -> Math.pow(weight(k), 2) * stages.get(k).lowerVariance(output));
  }

  /** Whether there are enough grids to estimate their bias. */
  boolean knowsBias() {
    return isExact || stages.size() == GRIDS;
  }

  /** What the grid seems to leave. */
  double gridBias(int output) {
    if (stages.size() < GRIDS) {
      return 0;
    }
    double change = sum(k -> changeWeight(k) * stages.get(k).lower(output));
    return Math.max(Math.abs(change), DOUBT * Math.abs(mean(output) - finest().lower(output)));
  }

  /** What a stage's samples add to the variance of that. */
  double gridBiasVariance(int stage, int output) {
    return stages.size() < GRIDS
        ? 0
        : Math.pow(changeWeight(stage), 2) * stages.get(stage).lowerVariance(output);
  }

  double gridBiasNoise(int output) {
    return Math.sqrt(sum(k -> gridBiasVariance(k, output)));
  }

  /** What the policy seems to leave. */
  double gap(int output) {
    return Math.abs(finest().gap(output));
  }

  double gapNoise(int output) {
    return Math.sqrt(finest().gapVariance(output));
  }

  /** Both biases, each no less than the noise within which it would not have shown. */
  double bias(int output) {
    return Math.max(gridBias(output), gridBiasNoise(output))
        + Math.max(gap(output), gapNoise(output));
  }

  /** The weight of a stage in R(N) - R(N/2), over {@link #CHANGE}. */
  private static double changeWeight(int stage) {
    return (stage == 0 ? 1 : stage == 1 ? -3 : 2) / CHANGE;
  }

  private double sum(IntToDoubleFunction term) {
    return IntStream.range(0, stages.size()).mapToDouble(term).sum();
  }
}
