package org.mlmc.core.kernel;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;

/** Moves a block's state through the parts of a step: jumps, diffusion, and a dividend. */
final class Mover implements Stepper {
  private final Process process;
  private final Grid grid;
  private final Stepper stepper;
  private final Jumps.@Nullable Sizes jumpSizes;
  private final int schemeUniforms;
  private final double[][] jumpRows;
  private final double[] sizes;

  /** For each node, the index of the dividend that is paid there, or -1. */
  private final int[] dividends;

  Mover(Layout layout, Process process, Grid grid, int capacity) {
    this.process = process;
    this.grid = grid;
    stepper = layout.scheme.stepper(process, capacity);
    schemeUniforms = layout.schemeUniforms;
    jumpRows = new double[layout.jumpUniforms][];
    jumpSizes = jumpRows.length > 0 ? ((Jumps) process).jumpSizes() : null;
    sizes = new double[jumpRows.length > 0 ? capacity : 0];
    dividends = new int[grid.steps() + 1];
    Arrays.fill(dividends, -1);
    List<Double> times = process instanceof Dividends paying ? paying.dividendTimes() : List.of();
    for (int index = 0; index < times.size(); index++) {
      int node = grid.node(times.get(index));
      if (node > 0) {
        dividends[node] = index;
      }
    }
  }

  /** A whole step of the grid, on its own random numbers. */
  @Override
  public void advance(double t, double h, double[][] x, double[][] dw, double[][] uniforms, int n) {
    addJumps(t, h, uniforms, 0, n);
    jump(x, n);
    diffuse(t, h, x, dw, uniforms, n);
    payDividend(grid.node(t) + 1, x, n);
  }

  /** Adds the jumps of one fine step, whose uniform numbers start at the given row. */
  void addJumps(double t, double h, double[][] uniforms, int row, int n) {
    if (jumpSizes != null) {
      System.arraycopy(uniforms, row + schemeUniforms, jumpRows, 0, jumpRows.length);
      jumpSizes.add(t, h, jumpRows, sizes, n);
    }
  }

  /** Applies the jumps that have been added. */
  void jump(double[][] x, int n) {
    if (jumpSizes != null) {
      ((Jumps) process).jump(sizes, x, n);
      Rows.fill(0, sizes, n);
    }
  }

  void diffuse(double t, double h, double[][] x, double[][] dw, double[][] uniforms, int n) {
    stepper.advance(t, h, x, dw, uniforms, n);
    process.constrain(x, n);
  }

  boolean hasDividend(int node) {
    return dividends[node] >= 0;
  }

  void payDividend(int node, double[][] x, int n) {
    if (hasDividend(node)) {
      ((Dividends) process).payDividend(dividends[node], x, n);
    }
  }
}
