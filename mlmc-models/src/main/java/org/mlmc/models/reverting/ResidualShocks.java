package org.mlmc.models.reverting;

import java.util.stream.Stream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;

/**
 * The residual shocks of a block's fine steps, made from the second Brownian motion. That motion's
 * end is a sampler's best coordinate, but the price's end is a sum with other weights: the unit
 * vector a of the shocks' deviations, not that e of the steps' roots. So each path's normal numbers
 * Z are first turned by the rotation that takes e to a: Z + 2 a (e.Z) - (a + e) ((a + e).Z) / (1 +
 * a.e). They stay independent, and the price's end takes e.Z alone.
 */
final class ResidualShocks {
  /** By fine step, the shock, and its variance, which is to be filled before a draw. */
  final double[][] shocks;

  final double[][] variances;

  private final Grid grid;
  private final double rootTime;
  private final double[] work;

  // With r the deviations: r.r, e.Z, r.Z and r.e.
  private final double[] norm;
  private final double[] eZ;
  private final double[] rZ;
  private final double[] re;

  // The rotation adds alongR times a step's deviation, less alongE times its e.
  private final double[] alongR;
  private final double[] alongE;

  private double[][] sumBars = new double[0][];

  ResidualShocks(Grid grid, int capacity) {
    this.grid = grid;
    rootTime = Math.sqrt(grid.time(grid.steps()) - grid.time(0));
    shocks = new double[grid.steps()][capacity];
    variances = new double[grid.steps()][capacity];
    work = new double[capacity];
    norm = new double[capacity];
    eZ = new double[capacity];
    rZ = new double[capacity];
    re = new double[capacity];
    alongR = new double[capacity];
    alongE = new double[capacity];
  }

  void draw(double[][] increments, int n) {
    Stream.of(norm, eZ, rZ, re).forEach(row -> Rows.fill(0, row, n));
    for (int k = 0; k < grid.steps(); k++) {
      double root = Math.sqrt(grid.length(k));
      SquareRoot.root(1, variances[k], shocks[k], n);
      Rows.add(1, variances[k], norm, n);
      Rows.add(1 / rootTime, increments[2 * k + 1], eZ, n);
      Rows.add(root / rootTime, shocks[k], re, n);
      Rows.multiply(shocks[k], increments[2 * k + 1], work, n);
      Rows.add(1 / root, work, rZ, n);
    }
    for (int i = 0; i < n; i++) {
      double length = Math.sqrt(norm[i]);
      alongE[i] = (rZ[i] / length + eZ[i]) / (1 + re[i] / length);
      alongR[i] = (2 * eZ[i] - alongE[i]) / length;
    }
    for (int k = 0; k < grid.steps(); k++) {
      double root = Math.sqrt(grid.length(k));
      Rows.combine(1 / root, increments[2 * k + 1], -root / rootTime, alongE, work, n);
      Rows.addProduct(shocks[k], alongR, work, n);
      Rows.multiply(work, shocks[k], shocks[k], n);
    }
  }

  /** Writes the sum of the shocks between two fine nodes, and its variance. */
  void sum(int from, int to, double[] shock, double[] variance, int n) {
    Rows.copy(shocks[from], shock, n);
    Rows.copy(variances[from], variance, n);
    for (int k = from + 1; k < to; k++) {
      Rows.add(1, shocks[k], shock, n);
      Rows.add(1, variances[k], variance, n);
    }
  }

  /** Turns the derivatives by the last draw's shocks into more of those by their variances. */
  void reverse(double[][] increments, double[][] shockBars, double[][] varianceBars, int n) {
    if (sumBars.length == 0) {
      sumBars = new double[3][work.length];
    }
    double[] normBar = sumBars[0];
    double[] rZBar = sumBars[1];
    double[] reBar = sumBars[2];
    // First they hold the derivatives by alongR and alongE.
    Rows.fill(0, normBar, n);
    Rows.fill(0, rZBar, n);
    for (int k = 0; k < grid.steps(); k++) {
      Rows.addProduct(shockBars[k], variances[k], normBar, n);
      SquareRoot.root(1, variances[k], work, n);
      Rows.multiply(shockBars[k], work, work, n);
      Rows.add(-Math.sqrt(grid.length(k)) / rootTime, work, rZBar, n);
    }
    for (int i = 0; i < n; i++) {
      double length = Math.sqrt(norm[i]);
      double byAlongR = normBar[i] / length;
      rZBar[i] = (rZBar[i] - byAlongR) / (length + re[i]);
      reBar[i] = -rZBar[i] * alongE[i];
      normBar[i] = (rZBar[i] * (eZ[i] - alongE[i]) - byAlongR * alongR[i]) / (2 * length);
    }
    for (int k = 0; k < grid.steps(); k++) {
      double root = Math.sqrt(grid.length(k));
      Rows.multiply(rZBar, increments[2 * k + 1], work, n);
      Rows.combine(1 / root, work, root / rootTime, reBar, work, n);
      addOwnSlope(shockBars[k], shocks[k], variances[k], varianceBars[k], n);
      Rows.add(1, normBar, varianceBars[k], n);
    }
  }

  /** Work holds the derivative by the step's deviation through r.Z and r.e. */
  private void addOwnSlope(double[] bar, double[] shock, double[] variance, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      work[i] = (bar[i] * shock[i] + work[i] * Math.sqrt(variance[i])) / variance[i];
    }
    Rows.addProduct(bar, alongR, work, n);
    Rows.add(0.5, work, sum, n);
  }
}
