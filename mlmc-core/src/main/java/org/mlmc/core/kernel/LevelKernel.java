package org.mlmc.core.kernel;

import java.util.Arrays;
import java.util.List;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.estimator.Tilt;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Option;
import org.mlmc.api.wiener.Sampler;

/**
 * Computes blocks of one term's samples. It belongs to one thread, and allocates nothing per block.
 */
public final class Kernel {
  private final Term term;
  private final int blockSize;
  private final Sampler sampler;
  private final Noise noise;
  private final Measure measure;
  private final CoupledPaths[] variants;
  private final double[][] weights;
  private final double[] controlWeights;
  private final double[] controlPrices;
  private final boolean showsControls;
  private final boolean isBase;
  private final int outputs;

  /** The outputs of the last block; on a correction, then also the price on its fine paths. */
  private final double[][] samples;

  /** A kernel for ranges of at most {@code longest} samples. */
  public Kernel(Term term, long longest) {
    Blueprint blueprint = term.blueprint();
    Layout layout = blueprint.layout();
    this.term = term;
    blockSize = term.blockSize();
    int capacity = (int) Math.min(blockSize, longest);
    isBase = term.coarse() < 0;
    sampler = term.sampler(capacity);
    noise = new Noise(layout, term.fineGrid(), capacity);
    measure = new Measure(blueprint.method().tilt(), noise, capacity);
    variants = new CoupledPaths[blueprint.variants().size()];
    weights = new double[variants.length][];
    for (int k = 0; k < variants.length; k++) {
      Variant variant = blueprint.variants().get(k);
      List<Option> contracts = k == 0 ? layout.contracts : layout.contracts.subList(0, 1);
      variants[k] = new CoupledPaths(variant, contracts, noise, term.coarseGrid(), capacity);
      weights[k] = unboxed(variant.weights());
    }
    showsControls = blueprint.method().outputs() == Method.Outputs.CONTROLS;
    controlWeights =
        unboxed(blueprint.method().controlWeights().stream().filter(w -> w != 0).toList());
    controlPrices = unboxed(blueprint.controlPrices());
    outputs = blueprint.outputs();
    samples = new double[outputs + (isBase ? 0 : 1)][capacity];
  }

  /** The tallies of samples {@code from} to {@code to - 1}: the outputs, then any fine price. */
  public List<Tally> tally(long from, long to) {
    Tally.Builder[] builders = new Tally.Builder[samples.length];
    Arrays.setAll(builders, k -> new Tally.Builder(term.dependence()));
    for (long first = from; first < to; ) {
      int n = (int) Math.min(to - first, blockSize - first % blockSize);
      sample(first, n);
      run(n);
      weigh(n);
      for (int k = 0; k < builders.length; k++) {
        builders[k].add(first, samples[k], n);
      }
      first += n;
    }
    return Arrays.stream(builders).map(Tally.Builder::build).toList();
  }

  /** The first samples, one by one. */
  public Rung.Draws draw(int count) {
    double[][] values = new double[samples.length][count];
    double[][] unweighted = new double[samples.length][count];
    double[][] motions = new double[Tilt.PERIODS * measure.sources()][count];
    for (int first = 0; first < count; first += blockSize) {
      int n = Math.min(count - first, blockSize);
      sample(first, n);
      measure.addMotions(motions, first, n);
      run(n);
      keep(unweighted, first, n);
      weigh(n);
      keep(values, first, n);
    }
    return new Rung.Draws() {
      @Override
      public double[] values(int output) {
        return values[output];
      }

      @Override
      public double[] unweighted(int output) {
        return unweighted[output];
      }

      @Override
      public double[] motion(int index) {
        return motions[index];
      }
    };
  }

  private void keep(double[][] copy, int first, int n) {
    for (int k = 0; k < samples.length; k++) {
      System.arraycopy(samples[k], 0, copy[k], first, n);
    }
  }

  private void sample(long first, int n) {
    sampler.fill(first, n, noise.increments, noise.uniforms);
    measure.shift(n);
  }

  /** Fills {@link #samples} from the noise, but for the likelihood ratio. */
  private void run(int n) {
    noise.normaliseAreas(n);
    for (CoupledPaths variant : variants) {
      variant.run(n);
    }
    double[][] plain = variants[0].corrections;
    price(plain, isBase, samples[0], n);
    if (!isBase) {
      price(variants[0].fineValues, true, samples[outputs], n);
    }
    for (int output = 1; output < outputs; output++) {
      if (showsControls) {
        Rows.affine(1, plain[output], isBase ? -controlPrices[output - 1] : 0, samples[output], n);
      } else {
        difference(output, n);
      }
    }
  }

  private void weigh(int n) {
    for (int k = 0; k < samples.length; k++) {
      if (k == (isBase ? 0 : outputs)) {
        measure.weighPayoff(samples[k], n);
      } else {
        measure.weigh(samples[k], n);
      }
      requireFinite(samples[k], n);
    }
  }

  /** The payoff less its controls' errors. Being a payoff like any other, it telescopes. */
  private void price(double[][] values, boolean isPayoff, double[] out, int n) {
    Rows.copy(values[0], out, n);
    double known = 0;
    for (int k = 0; k < controlWeights.length; k++) {
      Rows.add(-controlWeights[k], values[k + 1], out, n);
      known += controlWeights[k] * controlPrices[k];
    }
    if (isPayoff && known != 0) {
      Rows.affine(1, out, known, out, n);
    }
  }

  /** A Greek. Its weights add up to 0, so it is taken from changes, and is 0 where none moved. */
  private void difference(int output, int n) {
    double[] out = samples[output];
    double[] plain = variants[0].corrections[0];
    Rows.fill(0, out, n);
    for (int k = 1; k < variants.length; k++) {
      double weight = weights[k][output];
      if (weight != 0) {
        double[] bumped = variants[k].corrections[0];
        for (int i = 0; i < n; i++) {
          out[i] += weight * (bumped[i] - plain[i]);
        }
      }
    }
  }

  private void requireFinite(double[] row, int n) {
    for (int i = 0; i < n; i++) {
      if (!Double.isFinite(row[i])) {
        throw new NotANumberException(
            row[i], Arrays.stream(variants).anyMatch(v -> v.lostState(n)));
      }
    }
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
