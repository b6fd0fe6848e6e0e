package org.mlmc.strategies.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/** The second moment of a tilted estimator as a function of the drift, as some scouts saw it. */
final class TiltObjective {
  private final Scouts scouts;
  private final boolean movesUniforms;

  // Of the samples whose payoff is not the usual one: the motion, and ln(|payoff - usual|^2 /
  // density).
  private final double[][] motions;
  private final double[] logSquares;
  private final double meanSize;

  TiltObjective(Scouts scouts, double usual, boolean movesUniforms) {
    this.scouts = scouts;
    this.movesUniforms = movesUniforms;
    List<Scouts.Sample> hits =
        scouts.samples().stream()
            .filter(sample -> Math.abs(sample.values[0] - usual) > Elementary.TINY)
            .toList();
    motions = new double[hits.size()][];
    logSquares = new double[motions.length];
    double sum = 0;
    for (int i = 0; i < motions.length; i++) {
      Scouts.Sample hit = hits.get(i);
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
    int size = scouts.metric.length;
    double[] drift = new double[size];
    double[] weights = new double[hits()];
    double value = evaluate(drift, weights);
    for (int iteration = 0; iteration < 40; iteration++) {
      double[] step = newtonStep(drift, weights);
      double[] next = new double[size];
      double nextValue = Double.POSITIVE_INFINITY;
      for (double length = 1; length > 1e-4 && !(nextValue < value); length /= 2) {
        Rows.combine(1, drift, length, step, next, size);
        nextValue = evaluate(next, weights);
      }
      if (!(nextValue < value - 1e-4)) {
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
    return largest + Math.log(sum) + scouts.halfSquare(drift);
  }

  /** The gradient is Qd less the weighted mean motion, and the Hessian is Q plus its covariance. */
  private double[] newtonStep(double[] drift, double[] weights) {
    int size =
        (int)
            IntStream.range(0, drift.length)
                .filter(k -> movesUniforms || scouts.isFactor(k))
                .count();
    double[] mean = new double[size];
    for (int i = 0; i < weights.length; i++) {
      Vectors.add(weights[i], motions[i], mean);
    }
    double[][] hessian = new double[size][];
    Arrays.setAll(hessian, j -> Arrays.copyOf(scouts.metric[j], size));
    double[] centred = new double[size];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 1e-9) {
        System.arraycopy(motions[i], 0, centred, 0, size);
        Vectors.add(-1, mean, centred);
        for (int j = 0; j < size; j++) {
          Vectors.add(weights[i] * centred[j], centred, hessian[j]);
        }
      }
    }
    for (int j = 0; j < size; j++) {
      hessian[j][j] += 0.02 * scouts.metric[j][j]; // A coarse grid cannot tell all periods apart.
    }
    Vectors.add(-1, Vectors.times(scouts.metric, drift), mean);
    return Arrays.copyOf(Vectors.solve(hessian, mean), drift.length);
  }
}
