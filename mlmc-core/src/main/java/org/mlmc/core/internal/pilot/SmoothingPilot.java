package org.mlmc.core.internal.pilot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.core.internal.layout.Grids;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Smoothing;
import org.mlmc.core.internal.layout.Variant;
import org.mlmc.core.internal.path.CoupledPaths;
import org.mlmc.core.internal.path.Noise;
import org.mlmc.core.internal.term.SampleSource;

/**
 * Chooses the width of each condition from its margins on a few paths. They are the same for every
 * seed, so the widths follow from the job alone, and a worker finds them again.
 */
public final class SmoothingPilot {
  private static final int PATHS = 1024;

  /**
   * A contract with more conditions than this keeps them sharp, which bounds the pilot's memory.
   */
  private static final int MOST_CONDITIONS = 4096;

  /** The width, in deviations of the margin. It leaves about 0.1% in the delta of a digital. */
  private static final double WIDTH = 0.6;

  /** How many conditions on each side of one are looked at for a bearing on it. */
  private static final int NEIGHBOURS = 32;

  /** The pilot tells a margin's quantiles out to about this many deviations. */
  private static final double FURTHEST = 2.5;

  /** Margins within this share of a deviation are the same but for rounding. */
  private static final double SAME = 1e-9;

  /** Where a correlation leaves less than this share of a variance, two margins are one. */
  private static final double COLLINEAR = 1e-10;

  /** The bias is judged at twice the width, which must not reach a value that many paths share. */
  private static final double REACH = 0.45;

  /** Below this share of its deviation, a width gains nothing over a sharp condition. */
  private static final double NARROWEST = 0.01;

  /**
   * A margin that repeats a value on this share of the paths is a count, which no width makes
   * smooth.
   */
  private static final double MOSTLY = 0.9;

  /** Gamma's variance falls as the cube of the widths, so it takes them so many times as wide. */
  private static final double GAMMA_WIDTH = 2.5;

  /**
   * A margin's range has an edge if so many of its outermost values lie within {@link #STEEP} of a
   * deviation. Those of a normal number take over one.
   */
  private static final int OUTERMOST = 32;

  private static final double STEEP = 0.1;

  /** An extreme whose edge is blurred over more than this has a smooth density. */
  private static final double BLURRED = 0.6;

  private record Width(double usual, double gamma, double narrowing) {}

  private final double[][] margins;
  private final Tally[] tallies;
  private final int size;
  private final CoupledPaths paths;

  /** The outcomes that some conditions are given, whatever their margins. */
  private final Map<Integer, Double> forced = new HashMap<>();

  /** By condition, whether its margin moves with an extreme that is drawn between the nodes. */
  private final boolean[] readsExtreme;

  private SmoothingPilot(Process model, Layout conditioned) {
    margins = new double[conditioned.conditions][PATHS];
    readsExtreme = new boolean[margins.length];
    Layout layout = conditioned.plain(model);
    Grid grid = new Grids(layout, 2, 0).grid(0);
    size = SampleSource.blockSize(layout.rows(grid.steps()));
    double[][] block = new double[layout.conditions][size];
    IntFunction<Condition> recorder =
        index ->
            (margin, out, n) -> {
              Rows.copy(margin, block[index], n);
              Condition.SHARP.test(margin, out, n);
              if (forced.containsKey(index)) {
                Rows.fill(forced.get(index), out, n);
              }
            };
    Noise noise = new Noise(layout, grid, size);
    paths = CoupledPaths.ofPrice(new Variant(model, 0, recorder, Map.of()), noise, null, size);
    sample(layout, noise, block);
    tallies = Arrays.stream(margins).map(Tally::of).toArray(Tally[]::new);
  }

  /** The smoothing of the first contract of a layout. */
  public static Widths of(Process model, Layout layout) {
    if (layout.conditions == 0 || layout.conditions > MOST_CONDITIONS) {
      return Widths.sharp(layout.conditions);
    }
    SmoothingPilot pilot = new SmoothingPilot(model, layout);
    List<Width> widths = IntStream.range(0, layout.conditions).mapToObj(pilot::width).toList();
    return new Widths(
        new Smoothing(widths.stream().map(Width::usual).toList()),
        new Smoothing(widths.stream().map(Width::gamma).toList()),
        widths.stream().mapToDouble(Width::narrowing).min().orElseThrow(),
        widths.stream().anyMatch(width -> width.narrowing() < 1),
        widths.stream().anyMatch(width -> width.gamma() < GAMMA_WIDTH * width.usual()));
  }

  private void sample(Layout layout, Noise noise, double[][] block) {
    Sampler sampler = noise.pilotSampler();

    for (int first = 0; first < PATHS; first += size) {
      sampler.fill(first, size, noise.increments, noise.uniforms);
      noise.prepare(size);
      paths.run(size);
      for (int k = 0; k < margins.length; k++) {
        System.arraycopy(block[k], 0, margins[k], first, size);
      }
    }
    if (layout.pieceUniforms > 0) {
      noise.mirrorPieces(size);
      paths.run(size);
      for (int k = 0; k < margins.length; k++) {
        readsExtreme[k] = !Arrays.equals(block[k], 0, size, margins[k], PATHS - size, PATHS);
      }
    }
  }

  /**
   * The price bends over what the margin varies by beside its neighbours, such as the same test a
   * day before. Smoothing needs a smooth density, so it also stays clear of any value that paths
   * share, and of an edge of the range, such as the spot for an extreme, or the other side of a
   * narrow window.
   */
  private Width width(int k) {
    double[] sorted = margins[k].clone();
    Arrays.sort(sorted);
    double deviation = Math.sqrt(tallies[k].variance());
    double widest = WIDTH * localDeviation(sorted);
    double limit = Double.POSITIVE_INFINITY;
    int shared = 0;
    for (int i = 1; i < PATHS; i++) {
      if (sorted[i] - sorted[i - 1] <= SAME * deviation) {
        shared++;
        limit = Math.min(limit, REACH * Math.abs(sorted[i]));
      }
    }
    double width = Math.min(widest, limit);
    double window = Double.POSITIVE_INFINITY;
    for (int j = Math.max(0, k - NEIGHBOURS);
        j < Math.min(margins.length, k + NEIGHBOURS + 1);
        j++) {
      double unexplained = 1 - Math.pow(correlation(k, j), 2);
      if (unexplained > COLLINEAR) {
        width = Math.min(width, widest * (coincide(k, j) ? 0 : Math.sqrt(unexplained)));
      } else if (j != k
          && gap(k, j) > SAME * deviation
          && gap(k, j) < Math.min(window, widest)
          && areMultiplied(k, j)) {
        window = gap(k, j);
      }
    }
    double middle =
        sorted[(int) (PATHS * Normal.cdf(0.5))] - sorted[(int) (PATHS * Normal.cdf(-0.5))];
    double edge = REACH * Math.min(window, edge(sorted, middle, readsExtreme[k]));
    double narrowing = edge < width ? Math.min(edge / width, edge / (WIDTH * middle)) : 1;
    width = Math.min(width, edge);

    return width > NARROWEST * deviation && shared < PATHS * MOSTLY
        ? new Width(width, Math.min(GAMMA_WIDTH * width, Math.min(limit, edge)), narrowing)
        : new Width(0, 0, narrowing);
  }

  /**
   * How far the steeper end of a margin's range is from 0, if it is an edge. An extreme always has
   * one. A first date soon after today blurs it, so that it starts well inside the outermost values
   * and bends over half their span.
   */
  private static double edge(double[] sorted, double deviation, boolean isOfExtreme) {
    boolean isLow =
        sorted[OUTERMOST] - sorted[0] < sorted[PATHS - 1] - sorted[PATHS - 1 - OUTERMOST];
    double outermost = sorted[isLow ? 0 : PATHS - 1];
    double inner = sorted[isLow ? OUTERMOST : PATHS - 1 - OUTERMOST];
    double span = Math.abs(outermost - inner);
    if (isOfExtreme && span < BLURRED * deviation) {
      return Math.min(Math.abs(outermost), Math.max(Math.abs(inner) - span, span / 4));
    }
    return span < STEEP * deviation ? Math.abs(outermost) : Double.POSITIVE_INFINITY;
  }

  /**
   * How far a margin moves near 0 for one deviation of its normal score. A low price moves less
   * than a high one.
   */
  private static double localDeviation(double[] sorted) {
    long below = Arrays.stream(sorted).filter(margin -> margin < 0).count();
    double score =
        Math.max(
            0.5 - FURTHEST, Math.min(FURTHEST - 0.5, Normal.quantile((below + 0.5) / (PATHS + 1))));
    return sorted[(int) (PATHS * Normal.cdf(score + 0.5))]
        - sorted[(int) (PATHS * Normal.cdf(score - 0.5))];
  }

  /** For two tests of one quantity, the first's margin where the second's is 0. */
  private double gap(int k, int j) {
    return Math.abs(
        tallies[k].mean()
            - tallies[j].mean()
                * correlation(k, j)
                * Math.sqrt(tallies[k].variance() / tallies[j].variance()));
  }

  /**
   * Whether what one condition pays depends on the other. Smoothed steps that overlap are right
   * only in a sum.
   */
  private boolean areMultiplied(int k, int j) {
    double[] mixed = new double[size];
    double scale = 0;
    for (int bits = 0; bits < 4; bits++) {
      forced.putAll(Map.of(k, (double) (bits & 1), j, (double) (bits >> 1)));
      paths.run(size);
      Rows.add(Integer.bitCount(bits) == 1 ? -1 : 1, paths.fineValues[0], mixed, size);
      scale += Arrays.stream(paths.fineValues[0]).map(Math::abs).sum();
    }
    forced.clear();
    return Arrays.stream(mixed).map(Math::abs).sum() > SAME * scale;
  }

  /** NaN if either margin is constant. */
  private double correlation(int k, int j) {
    double sum = 0;
    for (int i = 0; i < PATHS; i++) {
      sum += (margins[k][i] - tallies[k].mean()) * (margins[j][i] - tallies[j].mean());
    }
    return sum / (PATHS - 1) / Math.sqrt(tallies[k].variance() * tallies[j].variance());
  }

  /**
   * Whether some paths make the same test twice. A smoothed step times itself is no smoothed step.
   */
  private boolean coincide(int k, int j) {
    return IntStream.range(0, PATHS)
        .anyMatch(i -> Math.abs(margins[k][i]) == Math.abs(margins[j][i]));
  }
}
