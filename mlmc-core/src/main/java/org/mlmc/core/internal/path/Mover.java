package org.mlmc.core.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mlmc.api.capability.AreaStepper;
import org.mlmc.api.capability.SeveralJumps;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Effects;
import org.mlmc.core.internal.layout.Layout;

/** Moves a block's state through the parts of a step: jumps, diffusion, and a dividend. */
public final class Mover implements Stepper {
  private final Process process;
  private final Effects effects;
  private final Grid grid;
  private final Stepper stepper;
  private final int schemeUniforms;
  private final List<SeveralJumps.Source> sources;

  // By source of jumps.
  private final Jumps.Sizes[] laws;
  private final double[][][] jumpRows;
  private final double[][] sizes;

  private final double[] area;
  private final double[] fineArea;

  /** For each node, the index of the dividend that is paid there, or -1. */
  private final int[] dividends;

  public Mover(Layout layout, Process process, Grid grid, int capacity) {
    this.process = process;
    this.grid = grid;
    stepper = layout.scheme.stepper(process, capacity);
    schemeUniforms = layout.schemeUniforms;
    effects = Effects.of(process);
    sources = effects.jumps();
    laws = sources.stream().map(source -> source.sizes().get()).toArray(Jumps.Sizes[]::new);
    jumpRows =
        sources.stream().map(source -> new double[source.uniforms()][]).toArray(double[][][]::new);
    sizes = new double[laws.length][capacity];
    area = new double[takesAreas() ? capacity : 0];
    fineArea = new double[area.length];
    dividends = new int[grid.steps() + 1];
    Arrays.fill(dividends, -1);
    List<Double> times = effects.dividendTimes();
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
    for (int k = 0, first = row + schemeUniforms; k < laws.length; first += jumpRows[k++].length) {
      System.arraycopy(uniforms, first, jumpRows[k], 0, jumpRows[k].length);
      laws[k].add(t, h, jumpRows[k], sizes[k], n);
    }
  }

  /** Applies the jumps that have been added. */
  void jump(double[][] x, int n) {
    for (int k = 0; k < laws.length; k++) {
      sources.get(k).effect().jump(sizes[k], x, n);
      Rows.fill(0, sizes[k], n);
    }
  }

  void diffuse(double t, double h, double[][] x, double[][] dw, double[][] uniforms, int n) {
    stepper.advance(t, h, x, dw, uniforms, n);
    process.constrain(x, n);
  }

  boolean takesAreas() {
    return stepper instanceof AreaStepper;
  }

  /**
   * One step over some fine ones. By Chen's relation, its Levy area is the sum of theirs, and of
   * half the cross product of each one's increment with the move before it.
   *
   * @param dw room for the two increments
   */
  void diffuseWithAreas(Noise noise, int from, int to, double[][] x, double[][] dw, int n) {
    AreaStepper milstein = (AreaStepper) stepper;
    Stream.of(area, dw[0], dw[1]).forEach(row -> Rows.fill(0, row, n));
    for (int step = from; step < to; step++) {
      double[][] own = {noise.increment(step, 0), noise.increment(step, 1)};
      int row = step * noise.layout.uniforms();
      milstein.drawArea(
          noise.grid.length(step),
          own,
          Arrays.copyOfRange(noise.uniforms, row, row + schemeUniforms),
          fineArea,
          n);
      for (int i = 0; i < n; i++) {
        area[i] += fineArea[i] + 0.5 * (dw[0][i] * own[1][i] - dw[1][i] * own[0][i]);
      }
      Rows.add(1, own[0], dw[0], n);
      Rows.add(1, own[1], dw[1], n);
    }
    int node = grid.node(noise.grid.time(from));
    milstein.advance(grid.time(node), grid.length(node), x, dw, area, n);
    process.constrain(x, n);
  }

  boolean hasDividend(int node) {
    return dividends[node] >= 0;
  }

  void payDividend(int node, double[][] x, int n) {
    if (hasDividend(node)) {
      effects.dividends().orElseThrow().payDividend(dividends[node], x, n);
    }
  }
}
