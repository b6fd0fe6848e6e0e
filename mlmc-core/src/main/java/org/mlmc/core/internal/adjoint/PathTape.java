package org.mlmc.core.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Step;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Layout;

/**
 * Records a block's way along one grid, and carries the derivatives of its value back to the
 * coefficients. Its memory is a few rows for each step. It belongs to one thread.
 */
public final class PathTape implements Feature.Reversible.Tape, Feature.Reversible.Seeds {
  private static final double[][] NO_ROWS = new double[0][];

  /** What a feature has left for the way back. */
  @SuppressWarnings("ArrayRecordComponent") // Buffers, and never compared.
  private record Action(double[][] outputs, Consumer<Feature.Reversible.Seeds> action) {}

  /** What the way back needs of one node, and of the step to it. */
  private final class Entry {
    final List<Action> actions = new ArrayList<>();

    // By part.
    final double[][][] starts = new double[parts.size()][0][];
    final double[][][] increments = new double[parts.size()][0][];

    // By asset. Around a dividend, the prices before and after it.
    final double[][] duals = new double[coefficients.assets][];
    final double[][] before = new double[coefficients.assets][];
    final double[][] after = new double[coefficients.assets][];
  }

  /**
   * Derivatives by asset that most steps do not have, and that are cleared only once one is asked
   * for.
   */
  private final class Sparse {
    final double[][] rows = new double[coefficients.assets][capacity];
    boolean isUsed;

    double[] of(int asset) {
      if (!isUsed) {
        isUsed = true;
        clear(rows, size);
      }
      return rows[asset];
    }

    double[][] of(Reversal.Part part) {
      return isUsed ? rows(rows, part) : NO_ROWS;
    }
  }

  private final Coefficients coefficients;
  private final List<Reversal.Part> parts;
  private final Grid grid;
  private final int capacity;
  private final boolean isLogarithmic;
  private final List<Reversal.Reverser> reversers;
  private final List<PayoffSlopes> passes = new ArrayList<>();
  private final List<Feature.Reversible.Recorder> recorders = new ArrayList<>();
  private final List<double[][]> observed;
  private final Entry[] entries;
  private final List<double[]> pool = new ArrayList<>();
  private final CorrelationSlopes correlations;

  /** By payment time, each path's discount factor. */
  private final double[][] discounts;

  /** The component that discounts each path, if one does. */
  private final OptionalInt discounting;

  // The derivatives at the present step: by component, and the others by asset.
  private final double[][] nodeBars;
  private final double[][] incrementBars;
  private final Sparse endBars;
  private final Sparse startBars;
  private final Sparse driftBars;
  private final Sparse varianceBars;

  /**
   * Those by the residual shock and its variance. Both are sums, so these hold for each step so
   * far.
   */
  private final double[][] residualBars;

  private int used;
  private int node;
  private int size;
  private double[][] outputs = NO_ROWS;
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
    this.observed = List.copyOf(observed.values());
    coefficients = adjoint.coefficients();
    parts = coefficients.parts;
    isLogarithmic = process.isLogarithmic();
    reversers = parts.stream().map(part -> part.steps().reverser(capacity)).toList();
    discounting =
        parts.stream()
            .flatMapToInt(
                part -> part.steps().discounting().stream().map(c -> part.components()[c]))
            .findFirst();
    double[] times = coefficients.paymentTimes;
    discounts = new double[times.length][capacity];
    IntStream.range(0, times.length)
        .forEach(k -> Arrays.fill(discounts[k], process.discount(times[k]) / process.discount(0)));
    adjoint
        .passes()
        .entrySet()
        .forEach(
            own ->
                passes.add(
                    new PayoffSlopes(
                        process, layout, coefficients, own, observed, discounts, capacity)));
    pass = passes.get(0);
    // The priced contract's features come before those that only a control reads.
    new Declarations(process, layout.contracts.subList(0, 1), layout.conditioner)
        .features()
        .keySet()
        .forEach(feature -> recorders.add(((Feature.Reversible) feature).recorder(capacity)));
    entries = Stream.generate(Entry::new).limit(grid.steps() + 1L).toArray(Entry[]::new);
    correlations = new CorrelationSlopes(coefficients);
    nodeBars = new double[process.initialState().length][capacity];
    incrementBars = new double[coefficients.hasCorrelations ? coefficients.assets : 0][capacity];
    residualBars = new double[2][layout.conditional.isPresent() ? capacity : 0];
    endBars = new Sparse();
    startBars = new Sparse();
    driftBars = new Sparse();
    varianceBars = new Sparse();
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
    for (int k = 0; k < parts.size(); k++) {
      Reversal.Part part = parts.get(k);
      if (part.steps().isComplete()) {
        entry.starts[k] = new double[part.components().length][];
        entry.increments[k] = new double[part.mixing().length][];
        Arrays.setAll(entry.starts[k], c -> kept(state[part.components()[c]], n));
        Arrays.setAll(entry.increments[k], factor -> combination(part.mixing()[factor], dw, n));
      }
      if (coefficients.hasCorrelations) {
        entry.duals[k] = combination(correlations.dual(k), dw, n);
      }
    }
  }

  public void keepDividend(double[][] before, double[][] after, int n) {
    Arrays.setAll(entries[node].before, asset -> kept(before[asset], n));
    Arrays.setAll(entries[node].after, asset -> kept(after[asset], n));
  }

  /** Notes a random discount factor, if something is paid at the present node. */
  public void keepDiscount(Step step) {
    if (discounting.isPresent() && payment() >= 0) {
      Rows.copy(step.discount(), discounts[payment()], step.size());
    }
  }

  /** Lets a feature, by its number, note the present step, unless only a control reads it. */
  public void record(int feature, Step step) {
    if (feature < recorders.size()) {
      outputs = observed.get(feature);
      recorders.get(feature).record(step, node == 0, this);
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
    size = n;
    for (PayoffSlopes own : passes) {
      pass = own;
      pass.run(weight, derivatives.bars, n);
      clear(nodeBars, n);
      Arrays.stream(residualBars).forEach(row -> Arrays.fill(row, 0));
      for (node = grid.steps(); node > 0; node--) {
        collect(entries[node], derivatives.bars);
        if (factor != null) {
          factor.retreat(
              cuts[node - 1], cuts[node], nodeBars[0], residualShock(), residualVariance(), n);
        }
        retreat(entries[node], derivatives.bars);
        correlations.add(incrementBars, entries[node].duals, derivatives, n);
      }
      collect(entries[0], derivatives.bars);
      for (int c = 0; c < nodeBars.length; c++) {
        Rows.add(1, nodeBars[c], derivatives.bars[c], n);
      }
    }
  }

  /** Leaves the derivatives by the state at the end of the step's diffusion. */
  private void collect(Entry entry, double[][] sums) {
    endBars.isUsed = false;
    startBars.isUsed = false;
    driftBars.isUsed = false;
    varianceBars.isUsed = false;
    for (Action action : entry.actions) {
      outputs = action.outputs();
      action.action().accept(this);
    }
    if (discounting.isPresent() && payment() >= 0) {
      Rows.add(-1, pass.byDiscount[payment()], nodeBars[discounting.getAsInt()], size);
    }
    for (int asset = 0; hasDividend() && asset < coefficients.assets; asset++) {
      undoDividend(
          entry.before[asset],
          entry.after[asset],
          asset,
          sums[coefficients.dividend(asset, grid.time(node))]);
    }
  }

  private void retreat(Entry entry, double[][] sums) {
    double t = grid.time(node - 1);
    for (int k = 0; k < parts.size(); k++) {
      Reversal.Part part = parts.get(k);
      int first = coefficients.period(k, t);
      Reversal.Bars bars =
          new Reversal.Bars(
              rows(nodeBars, part),
              driftBars.of(part),
              varianceBars.of(part),
              Arrays.copyOfRange(sums, first, first + coefficients.width(k)),
              rows(incrementBars, part));
      reversers
          .get(k)
          .retreat(t, grid.length(node - 1), entry.starts[k], entry.increments[k], bars, size);
    }
    for (int asset = 0; startBars.isUsed && asset < coefficients.assets; asset++) {
      Rows.add(1, startBars.of(asset), nodeBars[asset], size);
    }
  }

  /** A price that a dividend has taken to zero stays there. */
  private void undoDividend(double[] before, double[] after, int asset, double[] amountBar) {
    double[] bar = nodeBars[asset];
    double[] endBar = endBars.of(asset);
    double zero = isLogarithmic ? Elementary.log(0) : 0;
    for (int i = 0; i < size; i++) {
      double byPrice =
          after[i] <= zero ? 0 : isLogarithmic ? bar[i] * Elementary.exp(-after[i]) : bar[i];
      amountBar[i] -= byPrice;
      bar[i] = byPrice * (isLogarithmic ? Elementary.exp(before[i]) : 1) + endBar[i];
    }
  }

  private boolean hasDividend() {
    return coefficients.assets > 0 && entries[node].before[0] != null;
  }

  private int payment() {
    return coefficients.payment(grid.time(node));
  }

  private double[] combination(double[] weights, double[][] dw, int n) {
    double[] row = row();
    Rows.scale(weights[0], dw[0], row, n);
    for (int factor = 1; factor < weights.length; factor++) {
      if (weights[factor] != 0) {
        Rows.add(weights[factor], dw[factor], row, n);
      }
    }
    return row;
  }

  /** A part's own among rows by component, or by asset. */
  private static double[][] rows(double[][] all, Reversal.Part part) {
    int count = 0;
    while (count < part.components().length && part.components()[count] < all.length) {
      count++;
    }
    double[][] own = new double[count][];
    Arrays.setAll(own, c -> all[part.components()[c]]);
    return own;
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
    return hasDividend() ? endBars.of(asset) : nodeBars[asset];
  }

  @Override
  public double[] start(int asset) {
    return startBars.of(asset);
  }

  @Override
  public double[] variance(int asset) {
    return varianceBars.of(asset);
  }

  @Override
  public double[] drift(int asset) {
    return driftBars.of(asset);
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
