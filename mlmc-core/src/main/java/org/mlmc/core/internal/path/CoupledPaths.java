package org.mlmc.core.internal.path;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.adjoint.Adjoint;
import org.mlmc.core.internal.adjoint.AdjointOutputs;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Variant;

/** The fine and coarse paths of one variant of the model, with their antithetic partners. */
public final class CoupledPaths {
  /** The mean present value over the fine paths, by contract; then the flows, if they are shown. */
  public final double[][] fineValues;

  /** That, less the same over the coarse paths. */
  public final double[][] corrections;

  /** The derivatives of the corrections, if there is an adjoint. */
  public final @Nullable AdjointOutputs derivatives;

  private final Noise source;
  private final Noise noise;
  private final @Nullable Noise twin;
  private final boolean mirrors;
  private final ConditionalScheme.@Nullable Coupler coupler;
  private final ConditionalScheme.@Nullable Reverser reverser;
  private final Walk fine;
  private final @Nullable Walk coarse;

  public CoupledPaths(
      Variant variant,
      List<Option> contracts,
      boolean showsFlows,
      @Nullable Adjoint adjoint,
      Noise source,
      @Nullable Grid coarseGrid,
      int capacity) {
    Layout layout = source.layout;
    Process process = layout.scheme.coordinates(variant.model());
    Grid grid = variant.warp(source.grid, layout);
    this.source = source;
    derivatives = adjoint == null ? null : new AdjointOutputs(adjoint, capacity);
    noise = variant.elapsed() == 0 ? source : source.on(grid, capacity);
    coupler =
        layout.conditional.map(scheme -> scheme.coupler(process, grid, capacity)).orElse(null);
    reverser =
        coupler == null || derivatives == null
            ? null
            : coupler.reverser(derivatives.factorBars()).orElse(null);
    Function<Grid, Walk> walkOn =
        own ->
            new Walk(
                layout,
                process,
                new Declarations(
                    process,
                    contracts,
                    layout.conditioner,
                    variant.conditions(),
                    asset -> 1,
                    Map.of(),
                    capacity),
                showsFlows,
                adjoint,
                own,
                grid,
                coupler,
                capacity);
    fine = walkOn.apply(grid);
    fineValues = new double[contracts.size() + (showsFlows ? layout.flows().size() : 0)][capacity];
    if (coarseGrid == null) {
      coarse = null;
      corrections = fineValues;
    } else {
      coarse = walkOn.apply(variant.warp(coarseGrid, layout));
      corrections = new double[fineValues.length][capacity];
    }
    twin = coarse != null && layout.scheme.hasTwin(process) ? noise.twin(capacity) : null;
    mirrors = coarse != null && layout.scheme.hasMirror(process);
  }

  /** The paths of the priced contract alone, without controls, flows or an adjoint. */
  public static CoupledPaths ofPrice(
      Variant variant, Noise source, @Nullable Grid coarseGrid, int capacity) {
    return new CoupledPaths(
        variant, source.layout.contracts.subList(0, 1), false, null, source, coarseGrid, capacity);
  }

  /** The time steps that one sample takes. */
  public static long cost(Layout layout, Process model, Grid fine, @Nullable Grid coarse) {
    if (coarse == null) {
      return fine.steps() + layout.cuts;
    }
    Process process = layout.scheme.coordinates(model);
    long fineSteps = fine.steps() * (layout.scheme.hasTwin(process) ? 2L : 1L);
    return (fineSteps + coarse.steps() + 2 * layout.cuts)
        * (layout.scheme.hasMirror(process) ? 2 : 1);
  }

  /** Values the n paths that the source now holds. */
  public void run(int n) {
    if (!noise.equals(source)) {
      noise.rescale(source, n);
    }
    if (coupler != null) {
      coupler.simulate(noise.increments, n);
    }

    for (double[] row : fineValues) {
      Rows.fill(0, row, n);
    }
    add(twin == null ? 1 : 0.5, fine, noise, fineValues, n);
    if (coarse != null) {
      correct(coarse, n);
    }
    if (reverser != null) {
      reverser.finish(noise.increments, n);
    }
  }

  private void correct(Walk coarse, int n) {
    if (twin != null) {
      twin.reverse(noise, coarse.cuts(), n);
      add(0.5, fine, twin, fineValues, n);
    }
    for (int contract = 0; contract < corrections.length; contract++) {
      Rows.copy(fineValues[contract], corrections[contract], n);
    }
    add(-1, coarse, noise, corrections, n);
  }

  /** Those of the fine paths. */
  public Payments payments() {
    return fine.payments();
  }

  public boolean lostState(int n) {
    return fine.lostState(n) || (coarse != null && coarse.lostState(n));
  }

  private void add(double weight, Walk walk, Noise driver, double[][] sums, int n) {
    int runs = mirrors ? 2 : 1;
    for (int run = 0; run < runs; run++) {
      double[][] values = walk.run(driver, run == 1, n);
      for (int contract = 0; contract < sums.length; contract++) {
        Rows.add(weight / runs, values[contract], sums[contract], n);
      }
      if (derivatives != null) {
        walk.reverse(weight / runs, derivatives, reverser, n);
      }
    }
  }
}
