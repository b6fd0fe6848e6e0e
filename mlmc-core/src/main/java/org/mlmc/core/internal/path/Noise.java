package org.mlmc.core.internal.path;

import java.util.Arrays;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.core.internal.layout.Layout;

/** The random numbers of a block of paths, on the fine grid. */
public final class Noise {

  public final Layout layout;
  public final Grid grid;

  /** Row {@code step * factors + factor}. */
  public final double[][] increments;

  /** Row {@code step * layout.uniforms() + k}. */
  public final double[][] uniforms;

  private final double[] scratch;
  private final double[][] ties;

  public Noise(Layout layout, Grid grid, int capacity) {
    this(layout, grid, capacity, new double[grid.steps() * layout.uniforms()][capacity]);
  }

  private Noise(Layout layout, Grid grid, int capacity, double[][] uniforms) {
    this.layout = layout;
    this.grid = grid;
    this.increments = new double[grid.steps() * layout.factors][capacity];
    this.uniforms = uniforms;
    scratch = new double[layout.areaNormals > 0 ? capacity : 0];
    ties = layout.bridges.room(capacity);
  }

  /** Room for the same draws on a grid with as many steps of other lengths. */
  Noise on(Grid other, int capacity) {
    return new Noise(layout, other, capacity, uniforms);
  }

  /** Room for the antithetic twin. It shares the scheme's and the jumps' numbers. */
  Noise twin(int capacity) {
    Noise twin = new Noise(layout, grid, capacity, uniforms.clone());
    for (int step = 0; step < grid.steps(); step++) {
      for (int k = 0; k < layout.areaNormals; k++) {
        twin.uniforms[layout.areaRow(step) + k] = new double[capacity];
      }
    }
    return twin;
  }

  double[] increment(int step, int factor) {
    return increments[step * layout.factors + factor];
  }

  /** Independent numbers for this grid, which follow from the job alone. */
  public Sampler pilotSampler() {
    RandomStream random = new RandomStream(0);
    return (first, n, normals, others) -> {
      for (int row = 0; row < normals.length; row++) {
        random.normals(normals[row], n, Math.sqrt(grid.length(row / layout.factors)));
      }
      Arrays.stream(others).forEach(row -> random.uniforms(row, n));
    };
  }

  /**
   * Turns the areas' uniform numbers into normal ones, and ties those of correlated extremes
   * together.
   */
  public void prepare(int n) {
    for (int step = 0; ties.length > 0 && step < grid.steps(); step++) {
      layout.bridges.tie(uniforms, layout.areaRow(step) + layout.areaNormals, ties, n);
    }
    for (int step = 0; layout.areaNormals > 0 && step < grid.steps(); step++) {
      for (int k = 0; k < layout.areaNormals; k++) {
        double[] row = uniforms[layout.areaRow(step) + k];
        Normal.quantiles(row, 1, scratch, row, n);
      }
    }
  }

  /** Replaces each uniform number u of the pieces by 1 - u. */
  public void mirrorPieces(int n) {
    for (int step = 0; step < grid.steps(); step++) {
      for (int k = 0; k < layout.pieceUniforms; k++) {
        double[] row = uniforms[layout.areaRow(step) + layout.areaNormals + k];
        Rows.affine(-1, row, 1, row, n);
      }
    }
  }

  /** Takes the increments of other noise, rescaled to this grid's steps. */
  void rescale(Noise source, int n) {
    for (int row = 0; row < increments.length; row++) {
      int step = row / layout.factors;
      double ratio = Math.sqrt(grid.length(step) / source.grid.length(step));
      Rows.scale(ratio, source.increments[row], increments[row], n);
    }
  }

  /**
   * Becomes the twin of other noise (Giles and Szpruch): within each coarse step, time runs
   * backwards. Where the fine steps differ in length, the bridge is reflected instead.
   *
   * @param cuts the fine node at which each coarse step starts, and the last node
   */
  void reverse(Noise source, int[] cuts, int n) {
    for (int coarse = 0; coarse + 1 < cuts.length; coarse++) {
      int from = cuts[coarse];
      int to = cuts[coarse + 1];
      boolean symmetric = isSymmetric(from, to);
      for (int step = from; step < to; step++) {
        int partner = symmetric ? from + to - 1 - step : step;
        for (int factor = 0; factor < layout.factors; factor++) {
          if (symmetric) {
            Rows.copy(source.increment(partner, factor), increment(step, factor), n);
          } else {
            reflect(source, from, to, step, factor, n);
          }
        }
        int own = layout.areaRow(step);
        int other = layout.areaRow(partner);
        for (int k = 0; k < layout.areaNormals; k++) {
          Rows.scale(-1, source.uniforms[other + k], uniforms[own + k], n);
        }
        System.arraycopy(
            source.uniforms,
            other + layout.areaNormals,
            uniforms,
            own + layout.areaNormals,
            layout.pieceUniforms);
      }
    }
  }

  private void reflect(Noise source, int from, int to, int step, int factor, int n) {
    double share = grid.length(step) / (grid.time(to) - grid.time(from));
    double[] row = increment(step, factor);
    Rows.scale(-1, source.increment(step, factor), row, n);
    for (int k = from; k < to; k++) {
      Rows.add(2 * share, source.increment(k, factor), row, n);
    }
  }

  private boolean isSymmetric(int from, int to) {
    for (int step = from; step < to; step++) {
      if (Math.abs(grid.length(step) / grid.length(from + to - 1 - step) - 1) > 1e-9) {
        return false;
      }
    }
    return true;
  }
}
