package org.mlmc.core.internal.pilot;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Grids;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.Smoothing;
import org.mlmc.core.internal.layout.Variant;
import org.mlmc.core.internal.path.CoupledPaths;
import org.mlmc.core.internal.path.Noise;
import org.mlmc.core.internal.term.SampleSource;

/**
 * Looks for a part of the payoff that is so steep and narrow that few paths land on it, as in a
 * tight call spread. The mean of the paths' derivatives would miss it, and show no error. So each
 * path is moved over a short interval. Across a kink or a bend, the secant lies between the slopes
 * at its ends; across such a part it does not, however often the interval is halved around it. The
 * paths are the same for every seed.
 */
public final class SteepnessPilot {
  private static final int PATHS = 2048;

  /**
   * The paths stray so many times as far as the model's, so that a few cross a level four
   * deviations out.
   */
  private static final double WIDER = 2;

  /** The interval, in deviations. */
  private static final double INTERVAL = 0.08;

  /**
   * That leaves a hundredth of a deviation. A part so wide holds one path in 250, which the first
   * samples show.
   */
  private static final int HALVINGS = 3;

  /** The share of the interval over which a slope is taken. */
  private static final double NEAR = 1e-4;

  /** The share of the payoff's changes that may lie beyond its slopes: half of a Greek's target. */
  private static final double HIDDEN = 0.005;

  private final Layout layout;
  private final int size;
  private final Noise noise;
  private final CoupledPaths paths;
  private final RandomStream random = new RandomStream(0);
  private final double[][] centres;
  private final double[][] moves;
  private double all;
  private double hidden;

  private SteepnessPilot(Process model, Layout conditioned, Smoothing smoothing) {
    layout = conditioned.plain(model);
    Grid grid = new Grids(layout, 2, 0).grid(0);
    size = SampleSource.blockSize(3 * layout.rows(grid.steps()));
    noise = new Noise(layout, grid, size);
    paths = CoupledPaths.ofPrice(new Variant(model, 0, smoothing, Map.of()), noise, null, size);
    centres = new double[noise.increments.length][size];
    moves = new double[noise.increments.length][size];
  }

  /** Whether the first contract of a layout has no such part. */
  public static boolean isGentle(Process model, Layout layout, Smoothing smoothing) {
    SteepnessPilot pilot = new SteepnessPilot(model, layout, smoothing);
    for (int first = 0; first < PATHS; first += pilot.size) {
      pilot.draw();
      pilot.search();
    }
    return pilot.hidden <= HIDDEN * pilot.all;
  }

  private void draw() {
    for (int row = 0; row < centres.length; row++) {
      double deviation = Math.sqrt(noise.grid.length(row / layout.factors));
      random.normals(centres[row], size, WIDER * deviation);
      random.normals(moves[row], size, INTERVAL * deviation);
    }
    Arrays.stream(noise.uniforms).forEach(row -> random.uniforms(row, size));
    noise.prepare(size);
  }

  private void search() {
    double[] from = new double[size];
    double[] start = values(from, 0);
    double[] end = values(from, 1);
    double changes =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.abs(end[i] - start[i]))
            .filter(Double::isFinite)
            .sum();
    all += changes;
    for (int halving = 0; ; halving++) {
      double width = Math.scalb(1.0, -halving);
      double[] first = values(from, NEAR * width);
      double[] last = values(from, (1 - NEAR) * width);
      Arrays.setAll(first, i -> (first[i] - start[i]) / NEAR);
      Arrays.setAll(last, i -> (end[i] - last[i]) / NEAR);
      double left =
          IntStream.range(0, size)
              .mapToDouble(i -> beyond(end[i] - start[i], first[i], last[i]))
              .filter(Double::isFinite)
              .sum();
      if (halving == HALVINGS || left <= HIDDEN / 2 * changes) {
        hidden += left;
        return;
      }
      double[] middle = values(from, width / 2);
      for (int i = 0; i < size; i++) {
        boolean isLower =
            beyond(2 * (middle[i] - start[i]), first[i], last[i])
                > beyond(2 * (end[i] - middle[i]), first[i], last[i]);
        (isLower ? end : start)[i] = middle[i];
        from[i] += isLower ? 0 : width / 2;
      }
    }
  }

  /** How far a change lies outside the range of two others. */
  private static double beyond(double change, double one, double other) {
    return Math.max(0, Math.max(change - Math.max(one, other), Math.min(one, other) - change));
  }

  /** Each path's value at some distance beyond its own place in the interval. */
  private double[] values(double[] places, double further) {
    for (int row = 0; row < centres.length; row++) {
      Rows.combine(1, centres[row], further, moves[row], noise.increments[row], size);
      Rows.addProduct(places, moves[row], noise.increments[row], size);
    }
    paths.run(size);
    return paths.fineValues[0].clone();
  }
}
