package org.mlmc.strategies.estimator.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Tilt;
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

  /**
   * It keeps the Hessian regular where a coarse grid cannot tell all periods apart. It is at least
   * in proportion to a period's length, or a short one would get a drift that spoils every finer
   * grid.
   */
  private static final double RIDGE = 0.02;

  private final PilotMixture pilots;
  private final boolean movesUniforms;

  /** The samples whose payoff is not the usual one. */
  final List<PilotMixture.Sample> hits;

  /** Of each, ln |payoff - usual|. */
  final double[] logSizes;

  private final double meanSize;

  SecondMoment(PilotMixture pilots, double usual, boolean movesUniforms) {
    this.pilots = pilots;
    this.movesUniforms = movesUniforms;
    hits =
        pilots.samples().stream()
            .filter(sample -> Math.abs(sample.values[0] - usual) > NOTHING)
            .toList();
    logSizes = new double[hits.size()];
    double sum = 0;
    for (int i = 0; i < logSizes.length; i++) {
      logSizes[i] = Elementary.log(Math.abs(hits.get(i).values[0] - usual));
      sum += Elementary.exp(logSizes[i] - hits.get(i).logDensity);
    }
    meanSize = sum;
  }

  /** How many samples had another payoff than the usual one. */
  int hits() {
    return hits.size();
  }

  /** The payoff's mean distance from the usual one, under the pricing measure. */
  double meanSize() {
    return meanSize;
  }

  /** The one drift that is best for all paths. */
  double[] minimise() {
    return minimise(new double[pilots.metric.length], new double[hits()]);
  }

  /**
   * Newton's method on the logarithm of the second moment, with the step halved until it descends.
   *
   * @param logParts by hit, the logarithm of the share of its payoff that this drift is to serve
   */
  double[] minimise(double[] start, double[] logParts) {
    int size = start.length;
    double[] drift = start;
    double[] logSquares = new double[hits()];
    Arrays.setAll(logSquares, i -> 2 * (logSizes[i] + logParts[i]) - hits.get(i).logDensity);
    double[] weights = new double[hits()];
    double value = evaluate(logSquares, drift, weights);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] step = newtonStep(drift, weights);
      double[] next = new double[size];
      double nextValue = Double.POSITIVE_INFINITY;
      for (double length = 1; length > SMALL && !(nextValue < value); length /= 2) {
        Rows.combine(1, drift, length, step, next, size);
        nextValue = evaluate(logSquares, next, weights);
      }
      if (!(nextValue < value - SMALL)) {
        return nextValue < value ? next : drift;
      }
      drift = next;
      value = nextValue;
    }
    return drift;
  }

  /** A drift without its part in the sources that may not move. */
  double[] movable(double[] drift) {
    return IntStream.range(0, drift.length)
        .mapToDouble(k -> movesUniforms || pilots.isFactor(k) ? drift[k] : 0)
        .toArray();
  }

  /** Also writes each hit's share of the second moment. */
  private double evaluate(double[] logSquares, double[] drift, double[] weights) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = logSquares[i] - Vectors.dot(drift, hits.get(i).motion);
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
      double[] motion = hits.get(i).motion;
      for (int j = 0; j < size; j++) {
        mean[j] += weights[i] * motion[j];
      }
    }
    double[][] hessian = new double[size][];
    Arrays.setAll(hessian, j -> Arrays.copyOf(pilots.metric[j], size));
    double[] weighted = new double[weights.length];
    double[][] columns = new double[size][weights.length];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; weights[i] > NEGLIGIBLE && j < size; j++) {
        columns[j][i] = hits.get(i).motion[j] - mean[j];
      }
    }
    for (int j = 0; j < size; j++) {
      Rows.multiply(weights, columns[j], weighted, weights.length);
      for (int k = 0; k <= j; k++) {
        hessian[j][k] += Vectors.dot(weighted, columns[k]);
        hessian[k][j] = hessian[j][k];
      }
    }
    for (int j = 0; j < size; j++) {
      hessian[j][j] += RIDGE * Math.max(pilots.metric[j][j], pilots.length(j) / Tilt.PERIODS);
    }
    Rows.add(-1, Vectors.times(pilots.metric, drift), mean, size);
    return Arrays.copyOf(Vectors.solve(hessian, mean), drift.length);
  }
}
