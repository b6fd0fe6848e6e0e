package org.mlmc.validation.reference;

import java.util.Arrays;

/**
 * Time steps of Heston's equation, V′ = (A0 + A1 + A2) V: the mixed term, those in S, and those in
 * v. A table has one row for each variance.
 *
 * <p>The scheme is the modified Craig-Sneyd of in 't Hout and Foulon, "ADI finite difference
 * schemes for option pricing in the Heston model with correlation". Early exercise follows
 * Haentjens and in 't Hout, "ADI schemes for pricing American options under the Heston model".
 */
final class HestonSteps {
  /** The least implicit weight at which the scheme is stable for all correlations. */
  private static final double WEIGHT = 1.0 / 3;

  private final Market market;
  private final SpotGrid grid;
  private final double[] variances;
  private final boolean american;
  private final double[] floor;
  private final Operator[] bySpot;
  private final Operator byVariance;
  private final Operator spotSlope;
  private final Operator varianceSlope;

  /** A0 V, A1 V and A2 V at a step's start, and at its predicted end. */
  private final double[][][] before;

  private final double[][][] after;
  private final double[][] predicted;
  private final double[][] scratch;

  /** The rate at which exercise adds value: the Lagrange multiplier of the floor. */
  private final double[][] multiplier;

  HestonSteps(Market market, SpotGrid grid, double[] variances, boolean american) {
    this.market = market;
    this.grid = grid;
    this.variances = variances;
    this.american = american;
    floor = grid.intrinsic();
    int rows = variances.length;
    Market.Variance p = market.variance();
    bySpot = new Operator[rows];
    byVariance =
        new Operator(
            variances,
            0,
            rows - 1,
            -1,
            v -> p.sigma() * p.sigma() * v / 2,
            v -> p.kappa() * (p.theta() - v),
            0);
    spotSlope = new Operator(grid.prices, grid.low, grid.high, grid.barrierNode, s -> 0, s -> s, 0);
    // Like the diffusion in v, the mixed term is dropped at the upper end.
    varianceSlope =
        new Operator(variances, 0, rows - 1, rows - 1, v -> 0, v -> p.rho() * p.sigma() * v, 0);
    before = new double[3][rows][floor.length];
    after = new double[3][rows][floor.length];
    predicted = new double[rows][floor.length];
    scratch = new double[rows][floor.length];
    multiplier = new double[rows][floor.length];
  }

  /** Takes the values from a period's end to its start. */
  void through(Period period, int count, double[][] values) {
    double carry = market.carryAfter(period.middle());
    double rate = market.rate().after(period.middle());
    Arrays.setAll(
        bySpot,
        j ->
            new Operator(
                grid.prices,
                grid.low,
                grid.high,
                grid.barrierNode,
                s -> variances[j] * s * s / 2,
                s -> carry * s,
                rate));
    for (int k = 0; k < count; k++) {
      // Graded steps keep the first-order restart short.
      double dt = period.step(k, count, true);
      if (k == 0) {
        step(dt / 2, true, values);
        step(dt / 2, true, values);
      } else {
        step(dt, false, values);
      }
    }
  }

  /** One step; if damped, by Douglas' scheme with the implicit weight 1. */
  private void step(double dt, boolean damped, double[][] values) {
    double weight = (damped ? 1 : WEIGHT) * dt;
    terms(values, before);
    for (int j = 0; j < values.length; j++) {
      add(values[j], dt, before[0][j]);
      add(values[j], dt - weight, before[1][j]);
      add(values[j], dt, before[2][j]);
      if (american) {
        add(values[j], dt, multiplier[j]);
      }
      System.arraycopy(values[j], 0, predicted[j], 0, floor.length);
    }
    if (!damped) {
      implicit(weight, predicted);
      terms(predicted, after);
      for (int term = 0; term < before.length; term++) {
        double share = term == 0 ? dt / 2 : dt / 2 - weight;
        for (int j = 0; j < values.length; j++) {
          add(values[j], share, after[term][j]);
          add(values[j], -share, before[term][j]);
        }
      }
    }
    implicit(weight, values);
    for (int j = 0; american && j < values.length; j++) {
      for (int i = 0; i < floor.length; i++) {
        double held = values[j][i] - dt * multiplier[j][i];
        values[j][i] = Math.max(held, floor[i]);
        multiplier[j][i] = (values[j][i] - held) / dt;
      }
    }
  }

  private void terms(double[][] values, double[][][] terms) {
    for (int j = 0; j < values.length; j++) {
      spotSlope.apply(values[j], scratch[j]);
      bySpot[j].apply(values[j], terms[1][j]);
    }
    varianceSlope.applyToColumns(scratch, terms[0]);
    byVariance.applyToColumns(values, terms[2]);
  }

  private void implicit(double weight, double[][] values) {
    for (int j = 0; j < values.length; j++) {
      bySpot[j].solve(weight, values[j]);
      add(values[j], -weight, before[2][j]);
    }
    byVariance.solveColumns(weight, values);
  }

  private void add(double[] row, double weight, double[] other) {
    for (int i = grid.low; i <= grid.high; i++) {
      row[i] += weight * other[i];
    }
  }
}
