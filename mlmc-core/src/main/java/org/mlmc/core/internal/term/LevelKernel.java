package org.mlmc.core.internal.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.core.internal.adjoint.AdjointOutputs;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Variant;
import org.mlmc.core.internal.path.CoupledPaths;
import org.mlmc.core.internal.path.ImportanceSampling;
import org.mlmc.core.internal.path.Noise;

/** Computes blocks of one term of the multilevel sum. */
final class LevelKernel extends Kernel {
  /**
   * The numbers of state that the bumped variants may keep between blocks. With their buffers, that
   * is some tens of megabytes. Further variants are made again for each block.
   */
  private static final long KEPT_STATE = 1 << 19;

  /** A kept path has about so many times fewer buffers for each number than the state has. */
  private static final int PATH_DISCOUNT = 4;

  private final LevelTerm term;
  private final int capacity;
  private final Sampler sampler;
  private final Noise noise;
  private final ImportanceSampling importance;
  private final CoupledPaths plain;
  private final List<CoupledPaths> bumped = new ArrayList<>();

  private final double[] controlWeights;
  private final double[] controlPrices;
  private final boolean showsControls;
  private final boolean isBase;
  private final int outputs;
  private final int firstFlow;
  private final boolean[] isAdjoint;
  private boolean isGrouping;

  /** The outputs of the last block; on a correction, then also the price on its fine paths. */
  private final double[][] samples;

  /** A kernel for ranges of at most {@code longest} samples. */
  LevelKernel(LevelTerm term, long longest) {
    super(term);
    SampleSpec spec = term.spec();
    Layout layout = spec.layout();
    this.term = term;
    capacity = (int) Math.min(blockSize, longest);
    isBase = term.coarse() < 0;
    sampler = term.sampler(capacity);
    noise = new Noise(layout, term.fineGrid(), capacity);
    importance = new ImportanceSampling(spec.method().tilt(), noise, capacity);
    List<Variant> variants = spec.variants();
    plain =
        new CoupledPaths(
            variants.get(0),
            layout.contracts,
            spec.showsFlows(),
            spec.adjoint().orElse(null),
            noise,
            term.coarseGrid(),
            capacity);
    boolean keepsPath = layout.isGiven(Conditioning.DATES) || layout.conditional.isPresent();
    long rows =
        variants.get(0).model().initialState().length
            + (layout.observed + (keepsPath ? term.fineGrid().steps() : 0)) / PATH_DISCOUNT;
    long state = rows * capacity;
    for (int k = 1; k < variants.size() && k * state <= KEPT_STATE; k++) {
      bumped.add(bumpedPaths(k));
    }
    showsControls = spec.method().outputs() == Method.Outputs.CONTROLS;
    controlWeights = unboxed(spec.method().controlWeights().stream().filter(w -> w != 0).toList());
    controlPrices = unboxed(spec.controlPrices());
    outputs = spec.outputs() + spec.extraOutputs();
    firstFlow = spec.showsFlows() ? spec.outputs() : outputs;
    samples = new double[outputs + (isBase ? 0 : 1)][capacity];
    isAdjoint = new boolean[samples.length];
    spec.adjoint()
        .ifPresent(
            adjoint -> adjoint.directions().keySet().forEach(output -> isAdjoint[output] = true));
  }

  @Override
  double[][] block(long first, int n) {
    importance.sample(sampler, first, n);
    run(n);
    weigh(n);
    return samples;
  }

  @Override
  boolean isGrouped(int output) {
    return isAdjoint[output];
  }

  @Override
  double[][] groupedBlock(long first, int n) {
    isGrouping = plain.derivatives != null;
    double[][] rows = block(first, n);
    isGrouping = false;
    return rows;
  }

  @Override
  public Optional<Rung.Draws> draw(int count, BooleanSupplier stop) {
    double[][] values = new double[samples.length][count];
    double[][] unweighted = new double[samples.length][count];
    double[][] motions = new double[importance.places()][count];
    for (int first = 0; first < count; first += blockSize) {
      if (first > 0 && stop.getAsBoolean()) {
        return Optional.empty();
      }
      int n = Math.min(count - first, blockSize);
      importance.sample(sampler, first, n);
      importance.addMotions(motions, first, n);
      run(n);
      keep(unweighted, first, n);
      weigh(n);
      keep(values, first, n);
    }
    return Optional.of(
        new Rung.Draws() {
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
        });
  }

  private void keep(double[][] copy, int first, int n) {
    for (int k = 0; k < samples.length; k++) {
      System.arraycopy(samples[k], 0, copy[k], first, n);
    }
  }

  /** Fills {@link #samples} from the noise, but for the likelihood ratio. */
  private void run(int n) {
    noise.prepare(n);
    if (plain.derivatives != null) {
      plain.derivatives.begin(isGrouping ? importance::weigh : null);
    }
    plain.run(n);
    price(plain.corrections, isBase, samples[0], n);
    if (!isBase) {
      price(plain.fineValues, true, samples[outputs], n);
    }
    for (int output = 1; output < outputs; output++) {
      if (output >= firstFlow) {
        Rows.copy(
            plain.corrections[noise.layout.contracts.size() + output - firstFlow],
            samples[output],
            n);
      } else if (showsControls) {
        double known = isBase ? controlPrices[output - 1] : 0;
        Rows.affine(1, plain.corrections[output], -known, samples[output], n);
      } else if (!isAdjoint[output]) {
        Rows.fill(0, samples[output], n);
      }
    }
    if (plain.derivatives != null) {
      plain.derivatives.write(samples, n);
    }
    List<Variant> variants = term.spec().variants();
    for (int k = 1; k < variants.size(); k++) {
      addDifferences(variants.get(k), k <= bumped.size() ? bumped.get(k - 1) : bumpedPaths(k), n);
    }
  }

  private CoupledPaths bumpedPaths(int variant) {
    return CoupledPaths.ofPrice(
        term.spec().variants().get(variant), noise, term.coarseGrid(), capacity);
  }

  private void weigh(int n) {
    for (int k = 0; k < samples.length; k++) {
      boolean isWeighed = isGrouping && isAdjoint[k];
      if (k == (isBase ? 0 : outputs)) {
        importance.weighPayoff(samples[k], n);
      } else if (!isWeighed) {
        importance.weigh(samples[k], n);
      }
      NotANumberException.requireFinite(
          samples[k], isWeighed ? AdjointOutputs.GROUPS : n, () -> lostState(n));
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

  /** A Greek's weights add up to 0, so it is taken from changes, and is 0 where none moved. */
  private void addDifferences(Variant variant, CoupledPaths paths, int n) {
    paths.run(n);
    double[] change = paths.corrections[0];
    Rows.add(-1, plain.corrections[0], change, n);
    variant.weights().forEach((output, weight) -> Rows.add(weight, change, samples[output], n));
  }

  private boolean lostState(int n) {
    return plain.lostState(n) || bumped.stream().anyMatch(paths -> paths.lostState(n));
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
