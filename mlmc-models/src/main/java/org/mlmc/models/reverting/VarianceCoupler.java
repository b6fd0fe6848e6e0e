package org.mlmc.models.reverting;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.wiener.Grid;
import org.mlmc.models.distribution.ChiSquaredQuantiles;

/** Steps a log price given the exact path of its square-root variance, by {@link PriceStride}s. */
final class VarianceCoupler implements ConditionalScheme.Coupler {
  final SquareRootVariance model;
  final ChiSquaredQuantiles quantiles;
  final Grid grid;

  /** By fine node. */
  final double[][] variances;

  /** Null while the residual shocks are all 0. */
  @Nullable ResidualShocks fineShocks;

  private final SquareRootSteps steps;
  private final Map<Double, PriceStride> strides = new HashMap<>();
  private final double[] integral;
  private final double[] shock;
  private final double[] shockVariance;
  private final double[] work;
  private double lastLength;

  VarianceCoupler(
      SquareRootVariance model, ChiSquaredQuantiles quantiles, Grid grid, int capacity) {
    this.model = model;
    this.quantiles = quantiles;
    this.grid = grid;
    steps = new SquareRootSteps(quantiles, capacity);
    variances = new double[grid.steps() + 1][capacity];
    Rows.fill(model.initialState()[1], variances[0], capacity);
    integral = new double[capacity];
    shock = new double[capacity];
    shockVariance = new double[capacity];
    work = new double[capacity];
  }

  @Override
  public void simulate(double[][] increments, int n) {
    int factors = increments.length / Math.max(1, grid.steps());
    for (int k = 0; k < grid.steps(); k++) {
      steps.step(
          stride(grid.length(k)).variance(),
          variances[k],
          increments[k * factors],
          variances[k + 1],
          n);
    }
    if (factors > 1) {
      if (fineShocks == null) {
        fineShocks = new ResidualShocks(grid, work.length);
      }
      for (int k = 0; k < grid.steps(); k++) {
        stride(grid.length(k))
            .measure(variances[k], variances[k + 1], integral, fineShocks.variances[k], n);
      }
      fineShocks.draw(increments, n);
    }
  }

  /** A coarse step's normal number is the sum of the fine shocks, over its deviation. */
  @Override
  public void advance(int from, int to, double[][] x, int n) {
    lastLength = grid.time(to) - grid.time(from);
    PriceStride stride = stride(lastLength);
    stride.measure(variances[from], variances[to], integral, shockVariance, n);
    if (fineShocks != null && to == from + 1) {
      Rows.copy(fineShocks.shocks[from], shock, n);
    } else if (fineShocks != null) {
      fineShocks.sum(from, to, shock, work, n);
      for (int i = 0; i < n; i++) {
        shock[i] *= Math.sqrt(shockVariance[i] / work[i]);
      }
    }
    move(grid.time(from), stride, variances[from], variances[to], x, n);
  }

  /** One step on its own increments, from any state. */
  void step(double t, double h, double[][] x, double[][] dw, int n) {
    PriceStride stride = stride(h);
    steps.step(stride.variance(), x[1], dw[0], work, n);
    stride.measure(x[1], work, integral, shockVariance, n);
    for (int i = 0; i < n; i++) {
      shock[i] = Math.sqrt(shockVariance[i] / h) * dw[1][i];
    }
    move(t, stride, x[1], work, x, n);
  }

  @Override
  public double[] variance() {
    Rows.positivePart(1 / lastLength, integral, 0, work, integral.length);
    return work;
  }

  @Override
  public double skew() {
    return model.rho() * model.sigma();
  }

  @Override
  public double[] residualShock() {
    return shock;
  }

  @Override
  public double[] residualVariance() {
    return shockVariance;
  }

  @Override
  public Optional<ConditionalScheme.Reverser> reverser(double[][] bars) {
    return bars.length == 0 ? Optional.empty() : Optional.of(new VarianceReverser(this, bars));
  }

  PriceStride stride(double length) {
    return strides.computeIfAbsent(
        length, h -> PriceStride.of(ExactVariance.reversion(model), model.rho(), h));
  }

  private void move(double t, PriceStride stride, double[] from, double[] to, double[][] x, int n) {
    double leverage = stride.leverage();
    double constant = stride.variance().length() * (model.growth(t) + stride.drift());
    double loading = stride.loading();
    double[] logPrice = x[0];
    for (int i = 0; i < n; i++) {
      logPrice[i] += constant + leverage * (to[i] - from[i]) + loading * integral[i] + shock[i];
    }
    Rows.positivePart(1, to, 0, x[1], n);
  }
}
