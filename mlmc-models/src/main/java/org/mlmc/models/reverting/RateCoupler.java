package org.mlmc.models.reverting;

import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;
import org.mlmc.models.distribution.ChiSquaredQuantiles;

/**
 * Steps the integral of a square-root short rate given the rate's exact path. Over a step it is
 * taken as its mean given the ends, less half its variance, which leaves a bias of second order.
 */
final class RateCoupler implements ConditionalScheme.Coupler {
  private final Reversion reversion;
  private final Grid grid;
  private final SquareRootSteps steps;
  private final double[][] rates;
  private final double[] integral;
  private final double[] zeros;

  RateCoupler(Cir model, ChiSquaredQuantiles quantiles, Grid grid, int capacity) {
    this.grid = grid;
    reversion = model.reversion();
    steps = new SquareRootSteps(quantiles, capacity);
    rates = new double[grid.steps() + 1][capacity];
    Rows.fill(model.r0(), rates[0], capacity);
    integral = new double[capacity];
    zeros = new double[capacity];
  }

  @Override
  public void simulate(double[][] increments, int n) {
    for (int k = 0; k < grid.steps(); k++) {
      steps.step(
          SquareRootSteps.Stride.of(reversion, grid.length(k)),
          rates[k],
          increments[k],
          rates[k + 1],
          n);
    }
  }

  @Override
  public void advance(int from, int to, double[][] x, int n) {
    move(
        SquareRootSteps.Stride.of(reversion, grid.time(to) - grid.time(from)),
        rates[from],
        rates[to],
        x,
        n);
  }

  /** One step on its own increment, from any state. */
  void step(double h, double[][] x, double[] dw, int n) {
    SquareRootSteps.Stride stride = SquareRootSteps.Stride.of(reversion, h);
    steps.step(stride, x[0], dw, rates[1], n);
    move(stride, x[0], rates[1], x, n);
  }

  @Override
  public double[] variance() {
    return zeros;
  }

  @Override
  public double skew() {
    return 0;
  }

  @Override
  public double[] residualShock() {
    return zeros;
  }

  @Override
  public double[] residualVariance() {
    return zeros;
  }

  /** 1 / (1 + v / 2) is 1 - v / 2 for a short step, and stays positive for a long one. */
  private void move(
      SquareRootSteps.Stride stride, double[] from, double[] to, double[][] x, int n) {
    stride.integrate(from, to, integral, n);
    Rows.add(1 / (1 + 0.5 * stride.integralVariance()), integral, x[1], n);
    Rows.positivePart(1, to, 0, x[0], n);
  }
}
