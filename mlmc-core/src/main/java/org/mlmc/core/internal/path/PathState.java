package org.mlmc.core.internal.path;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.feature.Bridge;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.feature.Step;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Effects;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.NoSuchAssetException;

/** Where a block of paths is, as features see it. Conversions are made once, on request. */
final class PathState implements Step.Conditioned {
  final Process process;
  final double[][] state;

  /** The state at the step's start, after its jumps; kept only if a feature reads bridges. */
  final double[][] before;

  /** The prices' components before a dividend. */
  final double[][] beforeDividend;

  /** Changes whenever the paths move, so that what was derived from them is known to be stale. */
  long version;

  /** What moves the state, under a conditional scheme. */
  final ConditionalScheme.@Nullable Coupler coupler;

  /** What puts jumps at their own times, if a feature needs that. */
  final @Nullable JumpCutter cutter;

  /** What discounts each path by itself, if anything does. */
  final @Nullable PathDiscount pathDiscount;

  private final double[] required;
  private final double[] residualShock;
  private final double[] residualVariance;
  private final Grid grid;
  private final double[] initial;
  private final boolean logarithmic;
  private final double[][] converted;
  private final long[] convertedVersion;
  private final double[] discount;
  private final double discountToday;
  private final InterpolatedBridge bridge;
  private long discountVersion;
  private int size;
  private int node;
  private boolean dividend;

  PathState(
      Layout layout,
      Process process,
      Grid grid,
      ConditionalScheme.@Nullable Coupler coupler,
      int capacity) {
    this.coupler = coupler;
    required = layout.requiredDates();
    residualShock = new double[layout.isGiven(Conditioning.VARIANCE) ? capacity : 0];
    residualVariance = new double[residualShock.length];
    cutter =
        layout.isGiven(Conditioning.JUMP_TIMES)
            ? new JumpCutter(Effects.separableJumps(process).orElseThrow(), layout, capacity)
            : null;
    this.process = process;
    Effects effects = Effects.of(process);
    pathDiscount = effects.discount().orElse(null);
    this.grid = grid;
    initial = process.initialState();
    logarithmic = process.isLogarithmic();
    state = new double[initial.length][capacity];
    before = new double[layout.readsBridges ? initial.length : 0][capacity];
    beforeDividend = new double[effects.dividends().isPresent() ? process.assets() : 0][capacity];
    converted = new double[process.assets()][capacity];
    convertedVersion = new long[process.assets()];
    discount = new double[capacity];
    discountToday = process.discount(grid.time(0));
    bridge = new InterpolatedBridge(layout, this, capacity);
  }

  void restart(int n) {
    size = n;
    for (int c = 0; c < state.length; c++) {
      Rows.fill(initial[c], state[c], n);
    }
    arrive(0, false);
    Arrays.fill(residualShock, 0);
    Arrays.fill(residualVariance, 0);
    if (logarithmic) {
      // The spot itself: exp(ln(spot)) may round to the other side of a strike or a barrier.
      for (int asset = 0; asset < converted.length; asset++) {
        Rows.fill(process.spot(asset), converted[asset], n);
        convertedVersion[asset] = version;
      }
    }
  }

  /** Copies the first rows of the state. */
  void keep(double[][] copy) {
    for (int c = 0; c < copy.length; c++) {
      Rows.copy(state[c], copy[c], size);
    }
  }

  void arrive(int at, boolean afterDividend) {
    node = at;
    dividend = afterDividend;
    version++;
    if (at > 0 && coupler != null && residualShock.length > 0) {
      Rows.add(1, coupler.residualShock(), residualShock, size);
      Rows.add(1, coupler.residualVariance(), residualVariance, size);
    }
  }

  @Override
  public boolean endsSegment() {
    return Arrays.binarySearch(required, endTime()) >= 0;
  }

  @Override
  public double skew() {
    return coupler == null ? 0 : coupler.skew();
  }

  @Override
  public double[] residualShock() {
    return residualShock;
  }

  @Override
  public double[] residualVariance() {
    return residualVariance;
  }

  @Override
  public JumpTimes jumpTimes() {
    JumpCutter times = Objects.requireNonNull(cutter);
    times.finish(bridge(0));
    return times;
  }

  InterpolatedBridge bridge() {
    return bridge;
  }

  @Override
  public Bridge bridge(int asset) {
    return bridge.of(known(asset));
  }

  /** The part of the discount factor to a node that is the same on all paths. */
  double discount(int at) {
    return process.discount(grid.time(at)) / discountToday;
  }

  @Override
  public double[] discount() {
    if (discountVersion != version) {
      discountVersion = version;
      if (pathDiscount != null) {
        pathDiscount.pathDiscount(state, discount, size);
        Rows.scale(discount(node), discount, discount, size);
      } else {
        Rows.fill(discount(node), discount, size);
      }
    }
    return discount;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double startTime() {
    return grid.time(Math.max(0, node - 1));
  }

  @Override
  public double endTime() {
    return grid.time(node);
  }

  @Override
  public double[] price(int asset) {
    return logarithmic ? convert(known(asset)) : state[known(asset)];
  }

  @Override
  public double[] logPrice(int asset) {
    return logarithmic ? state[known(asset)] : convert(known(asset));
  }

  @Override
  public boolean endsInDividend() {
    return dividend;
  }

  private int known(int asset) {
    return NoSuchAssetException.check(asset, converted.length);
  }

  private double[] convert(int asset) {
    if (convertedVersion[asset] != version) {
      convertedVersion[asset] = version;
      if (logarithmic) {
        Elementary.exp(state[asset], converted[asset], size);
        keepSpot(asset);
      } else {
        Elementary.log(state[asset], converted[asset], size);
      }
    }
    return converted[asset];
  }

  /** A price that has not moved is the spot itself, whichever way exp(ln(spot)) rounds. */
  private void keepSpot(int asset) {
    double[] logs = state[asset];
    double start = initial[asset];
    for (int i = 0; i < size; i++) {
      if (logs[i] == start) {
        converted[asset][i] = process.spot(asset);
      }
    }
  }
}
