package org.mlmc.core.kernel;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;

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

  private final double[][] margins;
  private final Tally[] tallies;

  private SmoothingPilot(double[][] margins) {
    this.margins = margins;
    tallies = Arrays.stream(margins).map(Tally::of).toArray(Tally[]::new);
  }

  /** The smoothing of the first contract of a layout. */
  public static Smoothing of(Process model, Layout layout) {
    if (layout.conditions == 0 || layout.conditions > MOST_CONDITIONS) {
      return new Smoothing(Collections.nCopies(layout.conditions, 0.0));
    }
    SmoothingPilot pilot = new SmoothingPilot(margins(model, layout));
    return new Smoothing(IntStream.range(0, layout.conditions).mapToObj(pilot::width).toList());
  }

  private static double[][] margins(Process model, Layout conditioned) {
    Layout layout = new Layout(model, conditioned.scheme, conditioned.contracts.subList(0, 1));
    Grid grid = new Grids(layout, 2, 0).grid(0);
    int size = SampleSource.blockSize(layout.rows(grid.steps()));
    double[][] block = new double[layout.conditions][size];
    IntFunction<Condition> recorder =
        index ->
            (margin, out, n) -> {
              Rows.copy(margin, block[index], n);
              Condition.SHARP.test(margin, out, n);
            };
    Noise noise = new Noise(layout, grid, size);
    CoupledPaths paths =
        CoupledPaths.ofPrice(new Variant(model, 0, recorder, Map.of()), noise, null, size);
    RandomStream random = new RandomStream(0);
    double[][] margins = new double[layout.conditions][PATHS];
    for (int first = 0; first < PATHS; first += size) {
      for (int row = 0; row < noise.increments.length; row++) {
        random.normals(noise.increments[row], size, Math.sqrt(grid.length(row / layout.factors)));
      }
      Arrays.stream(noise.uniforms).forEach(row -> random.uniforms(row, size));
      noise.normaliseAreas(size);
      paths.run(size);
      for (int k = 0; k < margins.length; k++) {
        System.arraycopy(block[k], 0, margins[k], first, size);
      }
    }
    return margins;
  }

  /**
   * The price bends over what the margin varies by beside its neighbours, such as the same test a
   * day before. Smoothing needs a density, so it also stays clear of any value that paths share.
   */
  private double width(int k) {
    double[] sorted = margins[k].clone();
    Arrays.sort(sorted);
    double deviation = Math.sqrt(tallies[k].variance());
    double widest = WIDTH * localDeviation(sorted);
    double width = widest;
    int shared = 0;
    for (int i = 1; i < PATHS; i++) {
      if (sorted[i] - sorted[i - 1] <= SAME * deviation) {
        shared++;
        width = Math.min(width, REACH * Math.abs(sorted[i]));
      }
    }
    for (int j = Math.max(0, k - NEIGHBOURS);
        j < Math.min(margins.length, k + NEIGHBOURS + 1);
        j++) {
      double unexplained = 1 - Math.pow(correlation(k, j), 2);
      if (unexplained > COLLINEAR) {
        width = Math.min(width, widest * (coincide(k, j) ? 0 : Math.sqrt(unexplained)));
      }
    }
    return width > NARROWEST * deviation && shared < PATHS * MOSTLY ? width : 0;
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
