package org.mlmc.strategies.exercise;

import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;

/** Values states under a policy, in money of today. It belongs to one thread. */
final class Valuer {
  /** The paths in a block. */
  static final int BLOCK = 256;

  /** What exercise pays; 0 where it is not allowed. */
  final double[] exercise = new double[BLOCK];

  /** The fitted value of holding on. */
  final double[] holding = new double[BLOCK];

  /** The larger of the two. */
  final double[] value = new double[BLOCK];

  private final Policy policy;
  private final Scenario scenario;
  private final Process process;
  private final double[][] prices;
  private final double[][] regressors;
  private final double[] discount = new double[BLOCK];

  Valuer(Policy policy, Scenario scenario) {
    this.policy = policy;
    this.scenario = scenario;
    process = scenario.process();
    prices = new double[process.assets()][BLOCK];
    regressors = newRegressors();
  }

  double[][] newRegressors() {
    return new double
        [policy.option.regressorCount(prices.length)
            + process.initialState().length
            - prices.length]
        [BLOCK];
  }

  /** Writes the option's regressors, and then the model's other state. */
  void regressors(double[][] x, double[][] out) {
    readPrices(x);
    writeRegressors(x, out);
  }

  /** Fills {@link #exercise}, {@link #holding} and {@link #value} for states at a node. */
  void value(int node, double[][] x) {
    readPrices(x);
    Grid grid = scenario.grid();
    if (policy.canExercise(node)) {
      policy.option.exerciseValue(Math.max(0, grid.time(node)), prices, exercise, BLOCK);
      Rows.scale(
          process.discount(grid.time(node)) / process.discount(grid.time(0)),
          exercise,
          exercise,
          BLOCK);
      if (process instanceof PathDiscount random) {
        random.pathDiscount(x, discount, BLOCK);
        Rows.multiply(discount, exercise, exercise, BLOCK);
      }
    } else {
      Rows.fill(0, exercise, BLOCK);
    }
    Spline spline = policy.holding[node];
    if (spline == null) {
      Rows.fill(0, holding, BLOCK);
    } else {
      writeRegressors(x, regressors);
      spline.evaluate(regressors, holding, BLOCK);
    }
    for (int i = 0; i < BLOCK; i++) {
      value[i] = Math.max(exercise[i], holding[i]);
    }
  }

  /** Whether the policy exercises a path at the node last valued. */
  boolean exercises(int path) {
    return exercise[path] > 0 && exercise[path] >= holding[path];
  }

  private void readPrices(double[][] x) {
    for (int asset = 0; asset < prices.length; asset++) {
      if (process.isLogarithmic()) {
        Elementary.exp(x[asset], prices[asset], BLOCK);
      } else {
        Rows.copy(x[asset], prices[asset], BLOCK);
      }
    }
  }

  private void writeRegressors(double[][] x, double[][] out) {
    policy.option.regressors(prices, out, BLOCK);
    for (int c = prices.length; c < x.length; c++) {
      Rows.copy(x[c], out[out.length - x.length + c], BLOCK);
    }
  }
}
