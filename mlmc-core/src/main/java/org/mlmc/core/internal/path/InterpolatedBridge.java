package org.mlmc.core.internal.path;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.feature.Bridge;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Layout;

/**
 * One asset's Brownian interpolation over the present step: X(t) = a + s (b - a) + sum over factors
 * of v_j (W_j(t) - s dW_j), where s is the share of the step gone by and v_j is frozen at its
 * start.
 */
final class InterpolatedBridge implements Bridge {
  private final Layout layout;
  private final PathState paths;
  private final double[][] loadings;
  private final double[][] coefficients;
  private final double[][] points;
  private final double[] variance;
  private final double[] area;
  private final double[] shock;
  private final double[] slope;
  private final double[] work;

  private @Nullable Noise noise;
  private int from;
  private int to;
  private int asset;
  private int uniformSlot;
  private long version;
  private boolean hasLoadings;
  private boolean hasVariance;
  private boolean hasArea;

  InterpolatedBridge(Layout layout, PathState paths, int capacity) {
    this.layout = layout;
    this.paths = paths;
    int width = layout.readsBridges ? capacity : 0;
    loadings = new double[paths.process.factors()][width];
    coefficients = new double[paths.state.length][width];
    points = new double[2][width];
    variance = new double[width];
    area = new double[width];
    shock = new double[width];
    slope = new double[width];
    work = new double[width];
  }

  /** Says that the present step is made of the given fine steps. */
  void cover(Noise fine, int firstStep, int endStep) {
    noise = fine;
    from = firstStep;
    to = endStep;
  }

  /** Says which of a piece's uniform numbers belongs to the feature that is about to look. */
  void serve(int slot) {
    uniformSlot = slot;
  }

  Bridge of(int wanted) {
    if (version != paths.version || asset != wanted) {
      version = paths.version;
      asset = wanted;
      hasLoadings = false;
      hasVariance = false;
      hasArea = false;
    }
    return this;
  }

  @Override
  public boolean isLogarithmic() {
    return paths.process.isLogarithmic();
  }

  @Override
  public double[] start() {
    return before()[asset];
  }

  @Override
  public double[] end() {
    return paths.endsInDividend() ? paths.beforeDividend[asset] : paths.state[asset];
  }

  @Override
  public double[] end(int piece) {
    if (piece == pieces() - 1) {
      return end();
    }
    int n = paths.size();
    if (piece == 0) {
      Rows.combine(1, end(), -1, start(), slope, n);
      Rows.add(-1, shock(to), slope, n);
      Rows.fill(0, shock, n);
    }
    addShock(from + piece);
    Grid grid = noise().grid;
    double share =
        (grid.time(from + piece + 1) - grid.time(from)) / (grid.time(to) - grid.time(from));
    double[] point = points[piece % 2];
    Rows.combine(1, start(), share, slope, point, n);
    Rows.add(1, shock, point, n);
    return point;
  }

  @Override
  public double[] drift() {
    paths.process.drift(paths.startTime(), before(), coefficients, paths.size());
    Rows.copy(coefficients[asset], work, paths.size());
    return work;
  }

  @Override
  public double[] variance() {
    if (paths.coupler != null) {
      return paths.coupler.variance();
    }
    if (!hasVariance) {
      hasVariance = true;
      double[][] v = loadings();
      Rows.multiply(v[0], v[0], variance, paths.size());
      for (int factor = 1; factor < v.length; factor++) {
        Rows.addProduct(v[factor], v[factor], variance, paths.size());
      }
    }
    return variance;
  }

  /** Each fine step adds its own area, of variance h^3 / 12, and its increment times a lever. */
  @Override
  public double[] area() {
    if (paths.coupler != null) {
      return area; // Its mean, 0, leaves a bias of second order.
    }
    if (layout.areaNormals == 0) {
      throw new IllegalStateException("a feature that reads an area must declare Detail.AREA");
    }
    if (!hasArea) {
      hasArea = true;
      int n = paths.size();
      Noise fine = noise();
      double middle = 0.5 * (fine.grid.time(from) + fine.grid.time(to));
      Rows.fill(0, area, n);
      for (int step = from; step < to; step++) {
        double h = fine.grid.length(step);
        double lever = middle - fine.grid.time(step) - 0.5 * h;
        for (int factor = 0; factor < loadings.length; factor++) {
          double[] normal = fine.uniforms[layout.areaRow(step) + factor];
          Rows.combine(
              h * Math.sqrt(h / 12), normal, lever, fine.increment(step, factor), slope, n);
          Rows.addProduct(loadings()[factor], slope, area, n);
        }
      }
    }
    return area;
  }

  @Override
  public int pieces() {
    return layout.cutsBridges ? to - from : 1;
  }

  @Override
  public double length(int piece) {
    return pieces() == 1 ? paths.endTime() - paths.startTime() : noise().grid.length(from + piece);
  }

  @Override
  public double[] shockBeforeLastPiece() {
    return shock(from + pieces() - 1);
  }

  @Override
  public double[] uniforms(int piece) {
    if (uniformSlot < 0) {
      throw new IllegalStateException(
          "a feature that reads uniforms must declare Detail.SAMPLED_PIECES");
    }
    return noise().uniforms[layout.areaRow(from + piece) + layout.areaNormals + uniformSlot];
  }

  private double[] shock(int endStep) {
    Rows.fill(0, shock, paths.size());
    for (int step = from; step < endStep; step++) {
      addShock(step);
    }
    return shock;
  }

  private void addShock(int step) {
    for (int factor = 0; factor < loadings.length; factor++) {
      Rows.addProduct(loadings()[factor], noise().increment(step, factor), shock, paths.size());
    }
  }

  private double[][] loadings() {
    if (!hasLoadings) {
      hasLoadings = true;
      double[] spare = coefficients[asset];
      for (int factor = 0; factor < loadings.length; factor++) {
        coefficients[asset] = loadings[factor];
        paths.process.diffusion(paths.startTime(), before(), factor, coefficients, paths.size());
      }
      coefficients[asset] = spare;
    }
    return loadings;
  }

  private double[][] before() {
    if (!layout.readsBridges) {
      throw new IllegalStateException(
          "a feature that reads a bridge must declare more than Detail.NODES");
    }
    return paths.before;
  }

  private Noise noise() {
    return Objects.requireNonNull(noise, "today has no bridge");
  }
}
