package org.mlmc.core.internal.term;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.mlmc.api.estimator.CustomTerm;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Sampler;

/**
 * A term whose samples the estimator computes, on the job's sampler.
 *
 * @param spec the job and the method
 * @param recipe what tells it from the estimator's other terms
 * @param custom the estimator's part
 */
public record EstimatorTerm(SampleSpec spec, String recipe, CustomTerm custom) implements Term {
  /** Such samples are dear, so blocks are narrow enough that a few hundred fill several threads. */
  private static final int MOST_PATHS = 128;

  @Override
  public int fine() {
    return 0;
  }

  @Override
  public int coarse() {
    return -1;
  }

  @Override
  public Grid fineGrid() {
    return custom.grid();
  }

  @Override
  public int blockSize() {
    return Math.min(MOST_PATHS, SampleSource.blockSize((long) increments() + custom.uniforms()));
  }

  @Override
  public long sampleCost() {
    return custom.sampleCost();
  }

  @Override
  public Dependence dependence() {
    return spec.wiener().dependence(true);
  }

  @Override
  public int fineOutput() {
    return 0;
  }

  @Override
  public Kernel kernel(long longest) {
    int capacity = (int) Math.min(blockSize(), longest);
    long key = RandomStream.key(RandomStream.key(spec.streamKey(), -1), recipe.hashCode());
    Sampler sampler =
        spec.wiener()
            .sampler(
                new SampleSource(
                    custom.grid(), spec.layout().factors, custom.uniforms(), true, key, capacity));
    double[][] increments = new double[increments()][capacity];
    double[][] uniforms = new double[custom.uniforms()][capacity];
    double[][] outputs = new double[custom.outputs()][capacity];
    return new Kernel(this) {
      @Override
      double[][] block(long first, int n) {
        sampler.fill(first, n, increments, uniforms);
        custom.evaluate(increments, uniforms, outputs, n);
        for (double[] row : outputs) {
          NotANumberException.requireFinite(row, n, () -> false);
        }
        return outputs;
      }

      @Override
      public Optional<Rung.Draws> draw(int count, BooleanSupplier stop) {
        throw new UnsupportedOperationException(
            "an estimator computes its own term's samples itself");
      }
    };
  }

  private int increments() {
    return custom.grid().steps() * spec.layout().factors;
  }
}
