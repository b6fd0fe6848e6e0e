package org.mlmc.core.internal.term;

import org.jspecify.annotations.Nullable;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.core.internal.adjoint.Adjoint;
import org.mlmc.core.internal.path.CoupledPaths;
import org.mlmc.core.internal.path.ImportanceSampling;

/**
 * One term of the multilevel sum.
 *
 * @param spec the job and the method
 * @param fine the fine level
 * @param coarse the coarse level, or -1 if there is none
 */
public record LevelTerm(SampleSpec spec, int fine, int coarse) implements Term {
  @Override
  public int blockSize() {
    // A tape holds some rows for each step, and the adjoint one for each coefficient.
    long rows = spec.layout().rows(fineGrid().steps());
    return SampleSource.blockSize(
        spec.adjoint().map(adjoint -> 4 * rows + adjoint.coefficients().size()).orElse(rows));
  }

  @Override
  public int fineOutput() {
    return coarse < 0 ? 0 : spec.outputs() + extraOutputs();
  }

  @Override
  public int extraOutputs() {
    return spec.extraOutputs();
  }

  @Override
  public Kernel kernel(long longest) {
    return new LevelKernel(this, longest);
  }

  @Override
  public long sampleCost() {
    Process model = spec.variants().get(0).model();
    return (spec.variants().size()
            + spec.adjoint().map(adjoint -> Adjoint.COST * adjoint.passes().size()).orElse(0))
        * CoupledPaths.cost(spec.layout(), model, fineGrid(), coarseGrid());
  }

  @Override
  public Dependence dependence() {
    return spec.wiener().dependence(coarse < 0);
  }

  @Override
  public Grid fineGrid() {
    return spec.grids().grid(fine);
  }

  @Nullable Grid coarseGrid() {
    return coarse < 0 ? null : spec.grids().grid(coarse);
  }

  /** A new sampler of this term's random numbers. */
  Sampler sampler(int capacity) {
    long key = RandomStream.key(RandomStream.key(spec.streamKey(), fine), coarse);
    int uniforms =
        fineGrid().steps() * spec.layout().uniforms()
            + ImportanceSampling.uniforms(spec.method().tilt());
    return spec.wiener()
        .sampler(
            new SampleSource(
                fineGrid(), spec.layout().factors, uniforms, coarse < 0, key, capacity));
  }
}
