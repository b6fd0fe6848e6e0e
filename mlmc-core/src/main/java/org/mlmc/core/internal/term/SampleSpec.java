package org.mlmc.core.internal.term;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.internal.adjoint.Adjoint;
import org.mlmc.core.internal.layout.Grids;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Variant;
import org.mlmc.core.internal.path.Mover;

/**
 * All that fixes the samples of a job under one method, on any level.
 *
 * @param layout what a path needs
 * @param grids the levels' grids
 * @param wiener the sampler
 * @param method the estimator's choices
 * @param variants the model, and then its bumps
 * @param adjoint the outputs that come from the adjoint, and not from those bumps
 * @param allBumped the variants if every output were bumped, for an estimator that steps paths
 *     itself
 * @param greeks how many outputs the two give
 * @param controlPrices the known price of each contract after the first
 * @param seed the job's seed
 */
public record SampleSpec(
    Layout layout,
    Grids grids,
    Wiener wiener,
    Method method,
    List<Variant> variants,
    Optional<Adjoint> adjoint,
    Supplier<List<Variant>> allBumped,
    int greeks,
    List<Double> controlPrices,
    long seed) {

  /** The number of outputs of a sample. */
  public int outputs() {
    return method.outputs() == Method.Outputs.CONTROLS ? layout.contracts.size() : 1 + greeks;
  }

  /** Whether the contract's flows follow those outputs. */
  public boolean showsFlows() {
    return method.outputs() == Method.Outputs.ALL && !layout.flows().isEmpty();
  }

  /** See {@link Rung#extraOutputs}. */
  int extraOutputs() {
    if (showsFlows()) {
      return layout.flows().size();
    }
    return variants.stream().anyMatch(variant -> variant.weights().containsKey(outputs())) ? 1 : 0;
  }

  /** The variants on a grid, for an estimator that steps paths itself. */
  public List<Scenario> scenarios(Grid grid) {
    return (adjoint.isEmpty() ? variants : allBumped.get())
        .stream().map(variant -> scenario(variant, grid)).toList();
  }

  /** The key of all the random numbers under this method. */
  long streamKey() {
    return RandomStream.key(seed, method.stream());
  }

  private Scenario scenario(Variant variant, Grid plain) {
    Process process = layout.scheme.coordinates(variant.model());
    Grid grid = variant.warp(plain, layout);
    return new Scenario() {
      @Override
      public Process process() {
        return process;
      }

      @Override
      public Grid grid() {
        return grid;
      }

      @Override
      public double weight(int output) {
        return variant.weights().getOrDefault(output, 0.0);
      }

      @Override
      public int uniforms() {
        return layout.schemeUniforms + layout.jumpUniforms;
      }

      @Override
      public Stepper stepper(int capacity) {
        return new Mover(layout, process, grid, capacity);
      }
    };
  }
}
