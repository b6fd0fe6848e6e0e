package org.mlmc.strategies.estimator.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.strategies.estimator.internal.sampling.PilotMixture;
import org.mlmc.strategies.estimator.internal.sampling.Vectors;

/** The second moment of a tilted estimator as a function of the drift, as some pilots saw it. */
final class SecondMoment {
  /** A payoff below this has no fourth power in a double, so no tally can judge it. */
  static final double NOTHING = 1e-70;

  private static final int MOST_ITERATIONS = 40;

  /** A step's length, or its gain in the logarithm, is nothing below this. */
  private static final double SMALL = 1e-4;

  /** A sample with less than this share of the second moment adds nothing to the Hessian. */
  private static final double NEGLIGIBLE = 1e-9;

  /** It keeps the Hessian regular where a coarse grid cannot tell all periods apart. */
  private static final double RIDGE = 0.02;

  private final PilotMixture pilots;
  private final boolean movesUniforms;

  // Of the samples whose payoff is not the usual one: the motion, and ln(|payoff - usual|^2 /
  // density).
  private final double[][] motions;
  private final double[] logSquares;
  private final double meanSize;

  SecondMoment(PilotMixture pilots, double usual, boolean movesUniforms) {
    this.pilots = pilots;
    this.movesUniforms = movesUniforms;
    List<PilotMixture.Sample> hits =
        pilots.samples().stream()
            .filter(sample -> Math.abs(sample.values[0] - usual) > NOTHING)
            .toList();
    motions = new double[hits.size()][];
    logSquares = new double[motions.length];
    double sum = 0;
    for (int i = 0; i < motions.length; i++) {
      PilotMixture.Sample hit = hits.get(i);
      double logSize = Elementary.log(Math.abs(hit.values[0] - usual));
      motions[i] = hit.motion;
      logSquares[i] = 2 * logSize - hit.logDensity;
      sum += Elementary.exp(logSize - hit.logDensity);
    }
    meanSize = sum;
  }

  /** How many samples had another payoff than the usual one. */
  int hits() {
    return motions.length;
  }

  /** The payoff's mean distance from the usual one, under the pricing measure. */
  double meanSize() {
    return meanSize;
  }

  /**
   * Newton's method on the logarithm of the second moment, with the step halved until it descends.
   */
  double[] minimise() {
    int size = pilots.metric.length;
    double[] drift = new double[size];
    double[] weights = new double[hits()];
    double value = evaluate(drift, weights);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] step = newtonStep(drift, weights);
      double[] next = new double[size];
      double nextValue = Double.POSITIVE_INFINITY;
      for (double length = 1; length > SMALL && !(nextValue < value); length /= 2) {
        Rows.combine(1, drift, length, step, next, size);
        nextValue = evaluate(next, weights);
      }
      if (!(nextValue < value - SMALL)) {
        return nextValue < value ? next : drift;
      }
      drift = next;
      value = nextValue;
    }
    return drift;
  }

  /** Also writes each hit's share of the second moment. */
  private double evaluate(double[] drift, double[] weights) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = logSquares[i] - Vectors.dot(drift, motions[i]);
      largest = Math.max(largest, weights[i]);
    }
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Elementary.exp(weights[i] - largest);
      sum += weights[i];
    }
    Rows.scale(1 / sum, weights, weights, weights.length);
    return largest + Math.log(sum) + pilots.halfSquare(drift);
  }

  /** The gradient is Qd less the weighted mean motion, and the Hessian is Q plus its covariance. */
  private double[] newtonStep(double[] drift, double[] weights) {
    int size =
        (int)
            IntStream.range(0, drift.length)
                .filter(k -> movesUniforms || pilots.isFactor(k))
                .count();
    double[] mean = new double[size];
    for (int i = 0; i < weights.length; i++) {
      Rows.add(weights[i], motions[i], mean, size);
    }
    double[][] hessian = new double[size][];
    Arrays.setAll(hessian, j -> Arrays.copyOf(pilots.metric[j], size));
    double[] centred = new double[size];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > NEGLIGIBLE) {
        System.arraycopy(motions[i], 0, centred, 0, size);
        Rows.add(-1, mean, centred, size);
        for (int j = 0; j < size; j++) {
          Rows.add(weights[i] * centred[j], centred, hessian[j], size);
        }
      }
    }
    for (int j = 0; j < size; j++) {
      hessian[j][j] += RIDGE * pilots.metric[j][j];
    }
    Rows.add(-1, Vectors.times(pilots.metric, drift), mean, size);
    return Arrays.copyOf(Vectors.solve(hessian, mean), drift.length);
  }
}
