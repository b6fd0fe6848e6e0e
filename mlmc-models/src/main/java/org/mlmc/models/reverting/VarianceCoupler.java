package org.mlmc.models.reverting;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.scheme.internal.ConditionalScheme;
import org.mlmc.api.wiener.Grid;

/**
 * Steps a log price given the exact path of its square-root variance. With I the variance's
 * integral over a step, the log price moves by
 *
 * <pre>growth h - I / 2 + (rho / sigma) (v' - v - kappa theta h + kappa I) + sqrt((1 - rho^2) I) Z.
 * </pre>
 *
 * <p>I is taken as its mean given the ends, and what it varies by joins the variance of the last
 * term. That leaves a bias of second order.
 */
final class VarianceCoupler implements ConditionalScheme.Coupler {
  private final SquareRootVariance model;
  private final Reversion reversion;
  private final Grid grid;
  private final SquareRootSteps steps;
  private final Map<Double, SquareRootSteps.Stride> strides = new HashMap<>();

  /** By fine node, the variance; by fine step, the residual shock and its variance. */
  private final double[][] variances;

  private final double[][] shocks;
  private final double[][] shockVariances;
  private final double[] integral;
  private final double[] shock;
  private final double[] shockVariance;
  private final double[][] work;
  private boolean hasShocks;
  private double lastLength;

  VarianceCoupler(
      SquareRootVariance model, ChiSquaredQuantiles quantiles, Grid grid, int capacity) {
    this.model = model;
    this.grid = grid;
    reversion = ExactVariance.reversion(model);
    steps = new SquareRootSteps(reversion, quantiles, capacity);
    variances = new double[grid.steps() + 1][capacity];
    Rows.fill(model.initialState()[1], variances[0], capacity);
    shocks = new double[grid.steps()][];
    shockVariances = new double[grid.steps()][];
    integral = new double[capacity];
    shock = new double[capacity];
    shockVariance = new double[capacity];
    work = new double[4][capacity];
  }

  @Override
  public void simulate(double[][] increments, int n) {
    int factors = increments.length / Math.max(1, grid.steps());
    for (int k = 0; k < grid.steps(); k++) {
      steps.step(
          stride(grid.length(k)), variances[k], increments[k * factors], variances[k + 1], n);
    }
    hasShocks = factors > 1;
    if (hasShocks) {
      drawShocks(increments, n);
    }
  }

  @Override
  public void advance(int from, int to, double[][] x, int n) {
    lastLength = grid.time(to) - grid.time(from);
    SquareRootSteps.Stride stride = stride(lastLength);
    measure(stride, variances[from], variances[to], n);
    if (hasShocks) {
      gatherShock(from, to, n);
    }
    move(grid.time(from), stride, variances[from], variances[to], x, n);
  }

  /** One step on its own increments, from any state. */
  void step(double t, double h, double[][] x, double[][] dw, int n) {
    SquareRootSteps.Stride stride = stride(h);
    steps.step(stride, x[1], dw[0], work[0], n);
    measure(stride, x[1], work[0], n);
    for (int i = 0; i < n; i++) {
      shock[i] = Math.sqrt(shockVariance[i] / h) * dw[1][i];
    }
    move(t, stride, x[1], work[0], x, n);
  }

  @Override
  public double[] variance() {
    Rows.positivePart(1 / lastLength, integral, 0, work[0], integral.length);
    return work[0];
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

  private SquareRootSteps.Stride stride(double length) {
    return strides.computeIfAbsent(length, h -> SquareRootSteps.Stride.of(reversion, h));
  }

  private double integralLoading() {
    return reversion.kappa() * model.rho() / reversion.sigma() - 0.5;
  }

  private void measure(SquareRootSteps.Stride stride, double[] from, double[] to, int n) {
    stride.integrate(from, to, integral, n);
    double share =
        1
            - model.rho() * model.rho()
            + integralLoading() * integralLoading() * stride.integralVariance();
    Rows.positivePart(share, integral, 0, shockVariance, n);
    Rows.affine(1, shockVariance, Elementary.TINY, shockVariance, n);
  }

  private void move(
      double t, SquareRootSteps.Stride stride, double[] from, double[] to, double[][] x, int n) {
    double leverage = model.rho() / reversion.sigma();
    double constant =
        stride.length() * (model.growth(t) - leverage * reversion.kappa() * reversion.theta());
    double loading = integralLoading();
    double[] logPrice = x[0];
    for (int i = 0; i < n; i++) {
      logPrice[i] += constant + leverage * (to[i] - from[i]) + loading * integral[i] + shock[i];
    }
    Rows.positivePart(1, to, 0, x[1], n);
  }

  /** A coarse step's normal number is the sum of the fine shocks, over its deviation. */
  private void gatherShock(int from, int to, int n) {
    Rows.copy(shocks[from], shock, n);
    if (to > from + 1) {
      double[] sum = work[0];
      Rows.copy(shockVariances[from], sum, n);
      for (int k = from + 1; k < to; k++) {
        Rows.add(1, shocks[k], shock, n);
        Rows.add(1, shockVariances[k], sum, n);
      }
      for (int i = 0; i < n; i++) {
        shock[i] *= Math.sqrt(shockVariance[i] / sum[i]);
      }
    }
  }

  /**
   * The second Brownian motion's end is a sampler's best coordinate, but the price's end is a sum
   * with other weights: the unit vector a of the shocks' deviations, not that e of the steps'
   * roots. So each path's normal numbers Z are first turned by the rotation that takes e to a: Z +
   * 2 a (e.Z) - (a + e) ((a + e).Z) / (1 + a.e). They stay independent, and the price's end takes
   * e.Z alone.
   */
  private void drawShocks(double[][] increments, int n) {
    double[] norm = work[0];
    double[] eZ = work[1];
    double[] aZ = work[2];
    double[] ae = work[3];
    Arrays.stream(work).forEach(row -> Rows.fill(0, row, n));
    double rootTime = Math.sqrt(grid.time(grid.steps()) - grid.time(0));
    for (int k = 0; k < grid.steps(); k++) {
      if (shocks[k] == null) {
        shocks[k] = new double[norm.length];
        shockVariances[k] = new double[norm.length];
      }
      measure(stride(grid.length(k)), variances[k], variances[k + 1], n);
      Rows.copy(shockVariance, shockVariances[k], n);
      double root = Math.sqrt(grid.length(k));
      roots(shockVariance, shocks[k], n);
      Rows.add(1, shockVariance, norm, n);
      Rows.add(1 / rootTime, increments[2 * k + 1], eZ, n);
      Rows.add(root / rootTime, shocks[k], ae, n);
      Rows.multiply(shocks[k], increments[2 * k + 1], integral, n);
      Rows.add(1 / root, integral, aZ, n);
    }
    // Now the rotation adds alongA times a step's deviation, less alongE times its e.
    double[] alongA = eZ;
    double[] alongE = aZ;
    for (int i = 0; i < n; i++) {
      double length = Math.sqrt(norm[i]);
      alongE[i] = (aZ[i] / length + eZ[i]) / (1 + ae[i] / length);
      alongA[i] = (2 * eZ[i] - alongE[i]) / length;
    }
    for (int k = 0; k < grid.steps(); k++) {
      double root = Math.sqrt(grid.length(k));
      Rows.combine(1 / root, increments[2 * k + 1], -root / rootTime, alongE, integral, n);
      Rows.addProduct(shocks[k], alongA, integral, n);
      Rows.multiply(integral, shocks[k], shocks[k], n);
    }
  }

  private static void roots(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(x[i]);
    }
  }
}
