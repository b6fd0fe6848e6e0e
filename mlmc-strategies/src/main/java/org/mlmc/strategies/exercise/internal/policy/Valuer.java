package org.mlmc.strategies.exercise.internal.policy;

import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;

/** Values states under a policy, in money of today. It belongs to one thread. */
public final class Valuer {
  /** The most paths in a block. */
  public static final int BLOCK = 256;

  /** What exercise pays; 0 where it is not allowed. */
  public final double[] exercise = new double[BLOCK];

  /** The larger of that and the fitted value of holding on. */
  public final double[] value = new double[BLOCK];

  private final ExercisePolicy policy;
  private final Grid grid;
  private final Process process;
  private final double[][] prices;
  private final double[][] variables;
  private final double[] pathDiscount = new double[BLOCK];
  private int discountedNode = -1;
  private double discount;

  public Valuer(ExercisePolicy policy, Scenario scenario) {
    this.policy = policy;
    grid = scenario.grid();
    process = scenario.process();
    prices = new double[process.assets()][BLOCK];
    variables = policy.readsState ? States.block(process) : newRegressors();
  }

  double[][] newRegressors() {
    int others = process.initialState().length - prices.length;
    return new double[policy.option.regressorCount(prices.length) + others][BLOCK];
  }

  /** Writes the option's regressors, and then the model's other state. */
  void regressors(double[][] x, double[][] out, int n) {
    readPrices(x, n);
    writeRegressors(x, out, n);
  }

  /** Fills {@link #exercise} and {@link #value} for states at a node. */
  public void value(int node, double[][] x, int n) {
    boolean canExercise = policy.canExercise(node);
    if (canExercise || !policy.readsState) {
      readPrices(x, n);
    }
    if (canExercise) {
      payExercise(node, x, n);
    } else {
      Rows.fill(0, exercise, n);
    }
    Surface surface = policy.holding[node];
    if (surface == null) {
      Rows.copy(exercise, value, n);
      return;
    }
    if (policy.readsState) {
      States.copy(x, variables, n);
    } else {
      writeRegressors(x, variables, n);
    }
    surface.evaluate(variables, value, n);
    for (int i = 0; i < n; i++) {
      value[i] = Math.max(exercise[i], value[i]);
    }
  }

  /** Whether the policy exercises a path at the node last valued. */
  public boolean exercises(int path) {
    return exercise[path] > 0 && exercise[path] >= value[path];
  }

  private void payExercise(int node, double[][] x, int n) {
    if (node != discountedNode) {
      discountedNode = node;
      discount = process.discount(grid.time(node)) / process.discount(grid.time(0));
    }
    policy.option.exerciseValue(Math.max(0, grid.time(node)), prices, exercise, n);
    Rows.scale(discount, exercise, exercise, n);
    if (process instanceof PathDiscount random) {
      random.pathDiscount(x, pathDiscount, n);
      Rows.multiply(pathDiscount, exercise, exercise, n);
    }
  }

  private void readPrices(double[][] x, int n) {
    for (int asset = 0; asset < prices.length; asset++) {
      if (process.isLogarithmic()) {
        Elementary.exp(x[asset], prices[asset], n);
      } else {
        Rows.copy(x[asset], prices[asset], n);
      }
    }
  }

  private void writeRegressors(double[][] x, double[][] out, int n) {
    policy.option.regressors(prices, out, n);
    for (int c = prices.length; c < x.length; c++) {
      Rows.copy(x[c], out[out.length - x.length + c], n);
    }
  }
}
