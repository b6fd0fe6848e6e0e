package org.mlmc.core.internal.path;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Tracker;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.adjoint.Adjoint;
import org.mlmc.core.internal.adjoint.AdjointOutputs;
import org.mlmc.core.internal.adjoint.PathTape;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Layout;

/** Takes a block of paths along one grid, and values the contracts on them. */
final class Walk {
  private final Layout layout;
  private final Grid grid;
  private final int[] cuts;
  private final Mover mover;
  private final PathState paths;

  private final @Nullable PathTape tape;
  private final Tracker[] trackers;
  private final double[][][] observed;
  private final int[] uniformSlots;
  private final Payments payments;
  private final double[][] dw;
  private final double[][] sums;
  private final double[][] uniforms;
  private final double[][] mirrored;

  /** A walk along a grid, driven by noise on a grid that is the same or finer. */
  Walk(
      Layout layout,
      Process process,
      Declarations declared,
      boolean showsFlows,
      @Nullable Adjoint adjoint,
      Grid grid,
      Grid fine,
      ConditionalScheme.@Nullable Coupler coupler,
      int capacity) {
    this.layout = layout;
    this.grid = grid;
    cuts = new int[grid.steps() + 1];
    Arrays.setAll(cuts, node -> fine.node(grid.time(node)));
    mover = new Mover(layout, process, grid, capacity);
    paths = new PathState(layout, process, grid, coupler, capacity);

    List<Feature> features = List.copyOf(declared.features().keySet());
    tape =
        adjoint == null
            ? null
            : new PathTape(process, layout, adjoint, grid, declared.features(), capacity);
    trackers = new Tracker[features.size()];
    uniformSlots = new int[trackers.length];
    int slots = 0;
    for (int k = 0; k < trackers.length; k++) {
      trackers[k] = features.get(k).tracker(capacity);
      uniformSlots[k] = features.get(k).detail() == Feature.Detail.SAMPLED_PIECES ? slots++ : -1;
    }
    observed = declared.features().values().toArray(new double[0][][]);
    payments = new Payments(declared, showsFlows, paths, grid, capacity);
    dw = new double[layout.factors][];
    sums =
        new double[grid.steps() < fine.steps() || mover.takesAreas() ? layout.factors : 0]
            [capacity];
    uniforms = new double[layout.schemeUniforms][];
    mirrored = new double[layout.schemeUniforms][capacity];
  }

  Payments payments() {
    return payments;
  }

  /** The fine node at each node of this walk's grid. */
  int[] cuts() {
    return cuts;
  }

  /**
   * Returns the present values of n paths, by contract, and then any flows. They last until the
   * next run.
   */
  double[][] run(Noise noise, boolean mirror, int n) {
    paths.restart(n);
    open(0);
    for (int k = 0; k < trackers.length; k++) {
      trackers[k].start(paths, observed[k]);
      record(k);
    }
    visit(0);
    for (int step = 0; step < grid.steps(); step++) {
      open(step + 1);
      move(step, noise, mirror, n);
      for (int k = 0; k < trackers.length; k++) {
        paths.bridge().serve(uniformSlots[k]);
        trackers[k].advance(paths, observed[k]);
        record(k);
      }
      visit(step + 1);
    }
    for (int k = 0; k < trackers.length; k++) {
      trackers[k].finish(observed[k], n);
    }
    return payments.presentValues(n);
  }

  /**
   * Adds the last run's derivatives, times a weight, to a row for each coefficient, if this walk
   * has an adjoint.
   */
  void reverse(
      double weight,
      AdjointOutputs derivatives,
      ConditionalScheme.@Nullable Reverser factor,
      int n) {
    if (tape != null) {
      tape.reverse(weight, derivatives, factor, cuts, n);
    }
  }

  /** Whether the last run ended with a state that is not a number. */
  boolean lostState(int n) {
    return Arrays.stream(paths.state)
        .anyMatch(row -> !Arrays.stream(row, 0, n).allMatch(Double::isFinite));
  }

  private void open(int node) {
    if (tape != null) {
      tape.open(node);
    }
  }

  private void visit(int node) {
    payments.visit(node);
    if (tape != null) {
      tape.keepDiscount(paths);
    }
  }

  private void record(int feature) {
    if (tape != null) {
      tape.record(feature, paths);
    }
  }

  private void move(int step, Noise noise, boolean mirror, int n) {
    int from = cuts[step];
    int to = cuts[step + 1];
    if (paths.cutter != null) {
      paths.cutter.begin(paths.state[0], noise, from, to, n);
    }
    for (int fine = from; fine < to; fine++) {
      mover.addJumps(
          noise.grid.time(fine),
          noise.grid.length(fine),
          noise.uniforms,
          fine * layout.uniforms(),
          n);
    }
    mover.jump(paths.state, n);
    paths.keep(paths.before);
    if (paths.coupler != null) {
      paths.coupler.advance(from, to, paths.state, n);
    } else if (mover.takesAreas()) {
      mover.diffuseWithAreas(noise, from, to, paths.state, sums, n);
    } else {
      gather(noise, from, to, mirror, n);
      if (tape != null) {
        tape.keepStep(paths.state, dw, n);
      }
      mover.diffuse(grid.time(step), grid.length(step), paths.state, dw, uniforms, n);
    }
    boolean dividend = mover.hasDividend(step + 1);
    if (dividend) {
      paths.keep(paths.beforeDividend);
      mover.payDividend(step + 1, paths.state, n);
      if (tape != null) {
        tape.keepDividend(paths.beforeDividend, paths.state, n);
      }
    }
    paths.arrive(step + 1, dividend);
    paths.bridge().cover(noise, from, to);
  }

  /** Makes a step's random numbers from those of its fine steps. */
  private void gather(Noise noise, int from, int to, boolean mirror, int n) {
    for (int factor = 0; factor < dw.length; factor++) {
      dw[factor] = noise.increment(from, factor);
      for (int fine = from + 1; fine < to; fine++) {
        Rows.combine(1, dw[factor], 1, noise.increment(fine, factor), sums[factor], n);
        dw[factor] = sums[factor];
      }
    }
    for (int k = 0; k < uniforms.length; k++) {
      uniforms[k] = noise.uniforms[from * layout.uniforms() + k];
      if (mirror) {
        Rows.affine(-1, uniforms[k], 1, mirrored[k], n);
        uniforms[k] = mirrored[k];
      }
    }
  }
}
