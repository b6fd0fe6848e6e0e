package org.mlmc.api.feature;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/** Records the derivatives of a weighted sum of the prices or log prices at a block's nodes. */
final class AverageSlopes {
  private final int asset;
  private final boolean logarithms;

  /** The derivative of the last node's value by its log price. */
  private double[] latest = new double[0];

  AverageSlopes(int asset, boolean logarithms) {
    this.asset = asset;
    this.logarithms = logarithms;
  }

  /** Adds a step's two nodes, with their weights. */
  void add(Step step, double onStart, double onEnd, Feature.Reversible.Tape tape) {
    int n = step.size();
    double[] before = latest;
    double[] after = slope(step.logPrice(asset), step, tape);
    latest = after;
    tape.onReturn(
        seeds -> {
          if (onStart != 0) {
            addScaled(onStart, before, seeds.outputBar(0), seeds.start(asset), n);
          }
          addScaled(onEnd, after, seeds.outputBar(0), seeds.node(asset), n);
        });
  }

  /**
   * Adds a step of a time average, over a whole length of time. Its area is in proportion to the
   * volatility. For prices, it is weighted by the middle of the chord.
   */
  void addBridge(Step step, double length, boolean hasArea, Feature.Reversible.Tape tape) {
    int n = step.size();
    Bridge bridge = step.bridge(asset);
    double[] before = latest;
    latest = slope(step.logPrice(asset), step, tape);
    double[] after = step.endsInDividend() ? slope(bridge.end(), step, tape) : latest;
    double[] weight = tape.row();
    double[] byVariance = tape.row();
    double h = step.endTime() - step.startTime();
    double[] area = hasArea ? bridge.area() : weight;
    Rows.affine(hasArea && !logarithms ? 0.5 / length : 0, area, 0.5 * h / length, weight, n);
    double[] variance = hasArea ? bridge.variance() : weight;
    for (int i = 0; hasArea && i < n; i++) {
      byVariance[i] =
          0.25 * (before[i] + after[i]) * area[i] / (length * variance[i] + Elementary.TINY);
    }
    double[] work = tape.row();
    tape.onReturn(
        seeds -> {
          Rows.multiply(weight, seeds.outputBar(0), work, n);
          Rows.addProduct(work, before, seeds.start(asset), n);
          Rows.addProduct(work, after, seeds.end(asset), n);
          if (hasArea) {
            Rows.addProduct(byVariance, seeds.outputBar(0), seeds.variance(asset), n);
          }
        });
  }

  private double[] slope(double[] logPrices, Step step, Feature.Reversible.Tape tape) {
    double[] row = tape.row();
    if (logarithms) {
      Rows.fill(1, row, step.size());
    } else if (logPrices == step.logPrice(asset)) {
      Rows.copy(step.price(asset), row, step.size());
    } else {
      Elementary.exp(logPrices, row, step.size());
    }
    return row;
  }

  private static void addScaled(double a, double[] x, double[] y, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += a * x[i] * y[i];
    }
  }
}
