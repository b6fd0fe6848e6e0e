package org.mlmc.strategies.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;

/**
 * The second moment of a tilted estimator as a function of the drift d, estimated from samples that
 * were taken under many drifts. With m a sample's motion, its likelihood ratio is exp(-d.m + d.Qd /
 * 2).
 */
final class TiltObjective {
  private static final class Batch {
    final double[] drift;
    final double logShare;

    Batch(double[] drift, double logShare) {
      this.drift = drift;
      this.logShare = logShare;
    }
  }

  private static final class Hit {
    final double[] motion;
    final double logSize;

    /** The logarithm of the mixture's density over the pricing measure's, times the pool's size. */
    double logDensity = Double.NEGATIVE_INFINITY;

    Hit(double[] motion, double logSize) {
      this.motion = motion;
      this.logSize = logSize;
    }

    void weigh(Batch batch) {
      double term = batch.logShare + Vectors.dot(batch.drift, motion);
      logDensity =
          Math.max(logDensity, term)
              + Elementary.log(1 + Elementary.exp(-Math.abs(logDensity - term)));
    }
  }

  private final double[][] metric;
  private final List<Batch> batches = new ArrayList<>();
  private final List<Hit> hits = new ArrayList<>();

  TiltObjective(Grid grid, int factors) {
    metric = new double[Tilt.PERIODS * factors][Tilt.PERIODS * factors];
    for (int step = 0; step < grid.steps(); step++) {
      for (int j = 0; j < metric.length; j++) {
        for (int k = j % factors; k < metric.length; k += factors) {
          metric[j][k] +=
              grid.length(step)
                  * Tilt.share(grid, step, j / factors)
                  * Tilt.share(grid, step, k / factors);
        }
      }
    }
  }

  /**
   * Pools samples that were taken under a drift: the payoff's sizes, and {@code
   * motions[index][sample]}.
   */
  void add(double[] drift, double[] sizes, double[][] motions) {
    Batch batch = new Batch(drift, Math.log(sizes.length) - 0.5 * Vectors.dot(drift, times(drift)));
    hits.forEach(hit -> hit.weigh(batch));
    batches.add(batch);
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > Elementary.TINY) {
        double[] motion = new double[motions.length];
        for (int k = 0; k < motion.length; k++) {
          motion[k] = motions[k][i];
        }
        Hit hit = new Hit(motion, Elementary.log(sizes[i]));
        batches.forEach(hit::weigh);
        hits.add(hit);
      }
    }
  }

  int hits() {
    return hits.size();
  }

  /** The mean size of the payoff under the pricing measure. */
  double meanSize() {
    return hits.stream().mapToDouble(hit -> Elementary.exp(hit.logSize - hit.logDensity)).sum();
  }

  /**
   * Newton's method on the logarithm of the second moment, with the step halved until it descends.
   */
  double[] minimise() {
    int size = metric.length;
    double[] drift = new double[size];
    double[] weights = new double[hits.size()];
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
      Hit hit = hits.get(i);
      weights[i] = 2 * hit.logSize - hit.logDensity - Vectors.dot(drift, hit.motion);
      largest = Math.max(largest, weights[i]);
    }
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Elementary.exp(weights[i] - largest);
      sum += weights[i];
    }
    Rows.scale(1 / sum, weights, weights, weights.length);
    return largest + Math.log(sum) + 0.5 * Vectors.dot(drift, times(drift));
  }

  /** The gradient is Qd less the weighted mean motion, and the Hessian is Q plus its covariance. */
  private double[] newtonStep(double[] drift, double[] weights) {
    int size = drift.length;
    double[] mean = new double[size];
    for (int i = 0; i < weights.length; i++) {
      Rows.add(weights[i], hits.get(i).motion, mean, size);
    }
    double[][] hessian = new double[size][];
    Arrays.setAll(hessian, j -> metric[j].clone());
    double[] centred = new double[size];
    for (int i = 0; i < weights.length; i++) {
      Rows.combine(1, hits.get(i).motion, -1, mean, centred, size);
      for (int j = 0; j < size && weights[i] > 1e-9; j++) {
        Rows.add(weights[i] * centred[j], centred, hessian[j], size);
      }
    }
    for (int j = 0; j < size; j++) {
      hessian[j][j] += 0.02 * metric[j][j]; // A coarse grid cannot tell all periods apart.
    }
    Rows.add(-1, times(drift), mean, size);
    return Vectors.solve(hessian, mean);
  }

  private double[] times(double[] drift) {
    return Arrays.stream(metric).mapToDouble(row -> Vectors.dot(row, drift)).toArray();
  }
}
