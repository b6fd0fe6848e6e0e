package org.mlmc.core.internal.pilot;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mlmc.api.capability.Staked;
import org.mlmc.api.estimator.Stakes;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Variant;
import org.mlmc.core.internal.path.CoupledPaths;
import org.mlmc.core.internal.path.ImportanceSampling;
import org.mlmc.core.internal.path.Noise;
import org.mlmc.core.internal.term.SampleSource;
import org.mlmc.core.internal.term.SampleSpec;

/**
 * Finds what a method's samples may miss among themselves, where no shifted pilot would look: a
 * rare branch, or a narrow window between terms that cancel. It asks the payoff, on a few paths of
 * the method's own measure. One that cannot tell has its conditions forced. The paths are the same
 * for every seed.
 */
public final class StakePilot {
  private static final int PATHS = 256;

  /**
   * Windows are looked for on paths that stray so many times as far, of which some go five
   * deviations.
   */
  private static final double WIDER = 2.5;

  /** Each condition that is forced takes a run of the paths. */
  private static final int MOST_FORCED = 32;

  /** The share by which the paths are moved, in order to tell their values from rounding. */
  private static final double NUDGE = 1e-9;

  /** Values that then change by over this share of their spread are nothing but rounding. */
  private static final double ERRATIC = 0.01;

  private final SampleSpec spec;
  private final int size;
  private final Noise noise;
  private final CoupledPaths paths;
  private final double[] weights;

  /** By condition, the paths on which it held. */
  private final int[] held;

  private int forced = -1;
  private double outcome;

  private StakePilot(SampleSpec spec) {
    this.spec = spec;
    Layout layout = spec.layout();
    Grid grid = spec.grids().grid(0);
    size = Math.min(PATHS, SampleSource.blockSize(layout.rows(grid.steps())));
    noise = new Noise(layout, grid, size);
    held = new int[layout.conditions];
    paths =
        new CoupledPaths(
            new Variant(spec.variants().get(0).model(), 0, this::condition, Map.of()),
            layout.contracts.subList(0, 1),
            spec.showsFlows(),
            null,
            noise,
            null,
            size);
    ImportanceSampling importance = new ImportanceSampling(spec.method().tilt(), noise, size);
    importance.sample(noise.pilotSampler(), 0, size);
    noise.prepare(size);
    weights = new double[size];
    Arrays.fill(weights, 1);
    importance.weigh(weights, size);
  }

  /** The stakes of the contract that is priced. */
  public static Stakes of(SampleSpec spec) {
    return new StakePilot(spec).find();
  }

  private Stakes find() {
    double[][] values = run();
    double[] jumps = stakes(Staked.Kind.JUMP);
    boolean isKnown = paths.payments().knowsAllJumps();
    if (!isKnown) {
      force(values, jumps);
    }
    double gross = paths.payments().isStaked() ? 0 : cancelled(values[0]);
    if (paths.payments().isStaked()) {
      Rows.add(1, windows(), jumps, jumps.length);
    }
    boolean isComplete = isKnown || spec.layout().contracts.get(0).isContinuous();
    List<Stakes> parts =
        IntStream.range(1, values.length)
            .mapToObj(k -> new Stakes(jumps[k], 0, List.of(), isComplete))
            .toList();
    return new Stakes(jumps[0], gross, parts, isComplete);
  }

  /** Where a window lies is not known, so it may have the largest weight of any path. */
  private double[] windows() {
    Arrays.fill(weights, Math.max(1, Arrays.stream(weights).max().orElseThrow()));
    noise.pilotSampler().fill(0, size, noise.increments, noise.uniforms);
    noise.prepare(size);
    Arrays.stream(noise.increments).forEach(row -> Rows.scale(WIDER, row, row, size));
    run();
    return stakes(Staked.Kind.WINDOW);
  }

  private double[] stakes(Staked.Kind kind) {
    return paths.payments().isStaked()
        ? Arrays.stream(paths.payments().stakes(kind, size)).mapToDouble(this::typical).toArray()
        : new double[paths.fineValues.length];
  }

  /**
   * Common conditions may hold together only rarely, so all are forced. Under a shift that would
   * drown the payoff that the shift is for, and only the rare ones are.
   */
  private void force(double[][] values, double[] jumps) {
    boolean isShifted = !spec.method().tilt().drift().isEmpty();
    int[] chosen =
        IntStream.range(0, held.length)
            .filter(k -> !isShifted || Math.min(held[k], size - held[k]) < Staked.FEW)
            .toArray();
    int count = Math.min(chosen.length, MOST_FORCED);
    for (int run = 0; run < 2 * count; run++) {
      forced = chosen[(int) ((long) (run / 2) * chosen.length / count)];
      outcome = run % 2;
      double[][] changed = run();
      for (int k = 0; k < jumps.length; k++) {
        Rows.add(-1, values[k], changed[k], size);
        jumps[k] = Math.max(jumps[k], typical(changed[k]));
      }
    }
    forced = -1;
  }

  /** If the values are only the rounding of terms that cancel, the size of those; else 0. */
  private double cancelled(double[] values) {
    Arrays.stream(noise.increments).forEach(row -> Rows.scale(1 + NUDGE, row, row, size));
    double[] change = run()[0];
    Rows.add(-1, values, change, size);
    double[] spread = Arrays.stream(values).map(value -> value - values[0]).toArray();
    return mean(change) > ERRATIC * mean(spread) ? mean(change) / Math.ulp(1.0) : 0;
  }

  private double[][] run() {
    paths.run(size);
    return Arrays.stream(paths.fineValues).map(double[]::clone).toArray(double[][]::new);
  }

  private Condition condition(int index) {
    return (margin, out, n) -> {
      Condition.SHARP.test(margin, out, n);
      if (index == forced) {
        Rows.fill(outcome, out, n);
      } else if (forced < 0) {
        held[index] = (int) Arrays.stream(out, 0, n).sum();
      }
    };
  }

  /** The weighted size of the values that carry their sum. */
  private double typical(double[] values) {
    double sum = sizes(values).sum();
    return sum > 0 ? sizes(values).map(one -> one / sum * one).sum() : 0;
  }

  private double mean(double[] values) {
    return sizes(values).sum() / size;
  }

  /** A forced branch need not give a number. */
  private DoubleStream sizes(double[] values) {
    return IntStream.range(0, size)
        .mapToDouble(i -> weights[i] * Math.abs(values[i]))
        .filter(Double::isFinite);
  }
}
