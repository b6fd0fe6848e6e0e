package org.mlmc.strategies.exercise.internal.policy;

import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.process.Process;

/**
 * How hard a policy is fitted and bounded. It rises only if the bounds are too far apart, and has a
 * ceiling, so memory does not grow with the tolerance.
 *
 * @param grade from {@link #LOWEST} to {@link #highest}; below 0 only under a tight budget
 */
public record Effort(int grade, Scenario scenario, boolean certain) {
  public static final int LOWEST = -2;

  /** The bytes that the regression's paths, or one scenario's tables, may take. */
  private static final long MEMORY = 48L << 20;

  /** A table's axes get so many times more nodes with each grade. */
  private static final double NODES_PER_GRADE = 1.4;

  // The nodes of an axis per root of the number of steps, since the value bends within one step's
  // move of the exercise boundary. Set with the lattices' sizes in Quadrature.
  private static final double ONLY_PRICE = 24;
  private static final double PRICE_BESIDE_FACTOR = 12;
  private static final double EACH_OF_TWO_PRICES = 7;
  private static final double FACTOR = 2.5;

  /** Whether a model's state is small enough for a table. */
  public static boolean tabulates(Process process) {
    return process.initialState().length <= 2 && process.factors() <= 2;
  }

  public static int highest(Process process) {
    return tabulates(process) ? 4 : 2;
  }

  /** The nodes of a table along each component. */
  public int[] nodes() {
    Process process = scenario.process();
    double root =
        Math.sqrt(Math.max(ExerciseGrids.FEWEST_STEPS, steps())) * Math.pow(NODES_PER_GRADE, grade);
    if (process.initialState().length == 1) {
      return new int[] {(int) (ONLY_PRICE * root)};
    }
    double first = process.assets() == 1 ? PRICE_BESIDE_FACTOR : EACH_OF_TWO_PRICES;
    double second = process.assets() == 1 ? FACTOR : EACH_OF_TWO_PRICES;
    double fitting = Math.sqrt(MEMORY / 4.0 / Double.BYTES / steps() / first / second);
    return new int[] {
      (int) (first * Math.min(root, fitting)), (int) Math.max(8, second * Math.min(root, fitting))
    };
  }

  /** The steps between the stored states from which the regression's paths are made again. */
  public int segment() {
    return (int) Math.ceil(Math.sqrt(steps()));
  }

  public int trainingBlocks() {
    long rows = (2L * segment() + 3) * scenario.process().initialState().length + 2;
    long wanted = certain ? 2 : (long) Math.scalb(32.0, grade);
    return (int) Math.max(2, Math.min(wanted, MEMORY / (rows * Valuer.BLOCK * Double.BYTES)));
  }

  /** The cells of a regression's spline, roughly, along one variable. */
  public int resolution() {
    return Math.max(5, 8 + 3 * grade);
  }

  /**
   * The pairs of branches. Long steps need more, since the value is then far from quadratic over
   * one.
   */
  public int pairs() {
    int usual = 2 * Math.max(2, Math.min(16, 128 / steps()));
    return certain
        ? 1
        : (int) Math.max(1, Math.scalb((double) usual, grade < 0 ? grade : 3 * grade / 2));
  }

  private int steps() {
    return Math.max(1, scenario.grid().steps());
  }
}
