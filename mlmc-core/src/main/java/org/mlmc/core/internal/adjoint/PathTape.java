package org.mlmc.core.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Step;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.internal.ReversibleModel;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Layout;

/**
 * Records a block's way along one grid, and carries the derivatives of its value back to the
 * coefficients. Its memory is a few rows for each step. It belongs to one thread.
 */
public final class PathTape implements Feature.Reversible.Tape, Feature.Reversible.Seeds {
  /** What a feature has left for the way back. */
  @SuppressWarnings("ArrayRecordComponent") // Buffers, and never compared.
  private record Action(double[][] outputs, Consumer<Feature.Reversible.Seeds> action) {}

  /** What the way back needs of one node, and of the step to it. The rows are by asset. */
  private final class Entry {
    final List<Action> actions = new ArrayList<>();
    final double[][] starts = new double[reversers.length][];
    final double[][] increments = new double[reversers.length][];
    final double[][] duals = new double[reversers.length][];

    // Around a dividend, the log prices before and after it.
    final double[][] before = new double[reversers.length][];
    final double[][] after = new double[reversers.length][];
  }

  private final Coefficients coefficients;
  private final Grid grid;
  private final int capacity;
  private final ReversibleModel.@Nullable Reverser[] reversers;
  private final List<PayoffSlopes> passes = new ArrayList<>();
  private final Map<Feature, Feature.Reversible.Recorder> recorders = new HashMap<>();
  private final Map<Feature, double[][]> observed;
  private final Entry[] entries;
  private final List<double[]> pool = new ArrayList<>();
  private final CorrelationSlopes correlations;

  // The derivatives at the present step, by asset.
  private final double[][] nodeBars;
  private final double[][] endBars;
  private final double[][] startBars;
  private final double[][] varianceBars;
  private final double[][] incrementBars;
  private final boolean readsBridges;

  /**
   * Those by the residual shock and its variance. Both are sums, so these hold for each step so
   * far.
   */
  private final double[][] residualBars;

  private int used;
  private int node;
  private double[][] outputs = new double[0][];
  private double[][] sums = new double[0][];
  private PayoffSlopes pass;

  public PathTape(
      Process process,
      Layout layout,
      Adjoint adjoint,
      Grid grid,
      Map<Feature, double[][]> observed,
      int capacity) {
    this.grid = grid;
    this.capacity = capacity;
    this.observed = observed;
    coefficients = adjoint.coefficients();
    readsBridges = layout.readsBridges;
    reversers =
        coefficients.steps.assets().stream()
            .map(asset -> asset.reverser(capacity).orElse(null))
            .toArray(ReversibleModel.Reverser[]::new);
    adjoint
        .passes()
        .forEach(
            (smoothing, weight) ->
                passes.add(
                    new PayoffSlopes(
                        process, layout, coefficients, smoothing, weight, observed, capacity)));
    pass = passes.get(0);
    new Declarations(process, layout.contracts.subList(0, 1), layout.conditioner)
        .features()
        .keySet()
        .forEach(
            feature -> recorders.put(feature, ((Feature.Reversible) feature).recorder(capacity)));
    entries = Stream.generate(Entry::new).limit(grid.steps() + 1L).toArray(Entry[]::new);
    correlations = new CorrelationSlopes(coefficients);
    nodeBars = new double[reversers.length][capacity];
    endBars = new double[reversers.length][capacity];
    residualBars = new double[2][layout.scheme instanceof ConditionalScheme ? capacity : 0];
    startBars = new double[reversers.length][capacity];
    varianceBars = new double[reversers.length][capacity];
    incrementBars = new double[reversers.length][coefficients.hasCorrelations ? capacity : 0];
  }

  /** Begins a block, or the step to a node. */
  public void open(int at) {
    node = at;
    used = at == 0 ? 0 : used;
    entries[at].actions.clear();
  }

  /** Notes the state from which the step diffuses, and its increments. */
  public void keepStep(double[][] state, double[][] dw, int n) {
    Entry entry = entries[node];
    for (int asset = 0; asset < reversers.length; asset++) {
      if (reversers[asset] != null) {
        entry.starts[asset] = kept(state[asset], n);
        entry.increments[asset] = combination(coefficients.steps.loadings()[asset], dw, n);
      }
      if (coefficients.hasCorrelations) {
        entry.duals[asset] = combination(correlations.dual(asset), dw, n);
      }
    }
  }

  public void keepDividend(double[][] before, double[][] after, int n) {
    Arrays.setAll(entries[node].before, asset -> kept(before[asset], n));
    Arrays.setAll(entries[node].after, asset -> kept(after[asset], n));
  }

  /** Lets a feature note the present step, unless only a control reads it. */
  public void record(Feature feature, Step step) {
    Feature.Reversible.Recorder recorder = recorders.get(feature);
    if (recorder != null) {
      outputs = Objects.requireNonNull(observed.get(feature));
      recorder.record(step, node == 0, this);
    }
  }

  /**
   * Adds the derivatives of the value of the block that has been recorded, times a weight, to a row
   * for each coefficient.
   *
   * @param factor takes those that pass through a factor that the scheme samples by itself
   * @param cuts the fine node at each of this grid's
   */
  public void reverse(
      double weight,
      AdjointOutputs derivatives,
      ConditionalScheme.@Nullable Reverser factor,
      int[] cuts,
      int n) {
    sums = derivatives.bars;
    for (PayoffSlopes own : passes) {
      pass = own;
      pass.run(weight, sums, n);
      clear(nodeBars, n);
      Arrays.stream(residualBars).forEach(row -> Arrays.fill(row, 0));
      for (node = grid.steps(); node > 0; node--) {
        collect(entries[node], n);
        if (factor != null) {
          factor.retreat(
              cuts[node - 1], cuts[node], nodeBars[0], residualShock(), residualVariance(), n);
        }
        retreat(entries[node], n);
        correlations.add(incrementBars, entries[node].duals, derivatives, n);
      }
      act(entries[0]);
      for (int asset = 0; asset < reversers.length; asset++) {
        Rows.add(1, nodeBars[asset], sums[coefficients.spot(asset)], n);
      }
    }
  }

  /** Leaves the derivatives by the log prices at the end of the step's diffusion. */
  private void collect(Entry entry, int n) {
    clear(startBars, n);
    if (readsBridges) {
      clear(varianceBars, n);
    }
    if (hasDividend()) {
      clear(endBars, n);
    }
    act(entry);
    for (int asset = 0; hasDividend() && asset < reversers.length; asset++) {
      undoDividend(entry.before[asset], entry.after[asset], asset, n);
    }
  }

  private void retreat(Entry entry, int n) {
    double t = grid.time(node - 1);
    double h = grid.length(node - 1);
    for (int asset = 0; asset < reversers.length; asset++) {
      double[] bar = nodeBars[asset];

      int first = coefficients.period(asset, t);
      Rows.add(h, bar, sums[first], n);
      ReversibleModel.Reverser reverser = reversers[asset];
      if (reverser != null) {
        reverser.retreat(
            t,
            h,
            entry.starts[asset],
            entry.increments[asset],
            bar,
            varianceBars[asset],
            Arrays.copyOfRange(sums, first, first + coefficients.width(asset)),
            incrementBars[asset],
            n);
      }
      Rows.add(1, startBars[asset], bar, n);
    }
  }

  /** A price that a dividend has taken to zero stays there. */
  private void undoDividend(double[] before, double[] after, int asset, int n) {
    double[] bar = nodeBars[asset];
    double[] amountBar = sums[coefficients.dividend(asset, grid.time(node))];
    double zero = Elementary.log(0);
    for (int i = 0; i < n; i++) {
      double byPrice = after[i] > zero ? bar[i] * Elementary.exp(-after[i]) : 0;
      amountBar[i] -= byPrice;
      bar[i] = byPrice * Elementary.exp(before[i]) + endBars[asset][i];
    }
  }

  private void act(Entry entry) {
    for (Action action : entry.actions) {
      outputs = action.outputs();
      action.action().accept(this);
    }
  }

  private boolean hasDividend() {
    return entries[node].before[0] != null;
  }

  private double[] combination(double[] weights, double[][] dw, int n) {
    double[] row = row();
    Rows.scale(weights[0], dw[0], row, n);
    for (int factor = 1; factor < weights.length; factor++) {
      Rows.add(weights[factor], dw[factor], row, n);
    }
    return row;
  }

  private static void clear(double[][] rows, int n) {
    for (double[] row : rows) {
      Rows.fill(0, row, n);
    }
  }

  @Override
  public double[] row() {
    if (used == pool.size()) {
      pool.add(new double[capacity]);
    }
    return pool.get(used++);
  }

  @Override
  public void onReturn(Consumer<Feature.Reversible.Seeds> action) {
    entries[node].actions.add(new Action(outputs, action));
  }

  @Override
  public double[] output(int k) {
    return outputs[k];
  }

  @Override
  public double[] outputBar(int k) {
    return pass.bar(outputs[k]);
  }

  @Override
  public double[] node(int asset) {
    return nodeBars[asset];
  }

  @Override
  public double[] end(int asset) {
    return hasDividend() ? endBars[asset] : nodeBars[asset];
  }

  @Override
  public double[] start(int asset) {
    return startBars[asset];
  }

  @Override
  public double[] variance(int asset) {
    return varianceBars[asset];
  }

  @Override
  public double[] growth(int asset) {
    return sums[coefficients.period(asset, grid.time(node - 1))];
  }

  @Override
  public double[] residualShock() {
    return residualBars[0];
  }

  @Override
  public double[] residualVariance() {
    return residualBars[1];
  }
}
