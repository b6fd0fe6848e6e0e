package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.wiener.Grid;

/**
 * The nested grids of a job's levels. Level 0 holds the dates that no grid may lack. Each further
 * level takes in more of the thinnable dates until one holds them all, and after that cuts every
 * step into equal parts.
 */
public final class Grids {
  /** The random numbers of one path, beyond which levels are not refined. */
  private static final long USUAL_ROWS = 1 << 19;

  /** The random numbers of one path, beyond which a job is refused. */
  private static final long MOST_ROWS = 1 << 22;

  /** While dates are taken in, a step is cut if it is over this share of its level's even step. */
  private static final double LONG_STEP = 0.75;

  /** An even time within this share of a step from a date is left out. */
  private static final double NEAR = 1e-6;

  /** A step below this share of its end time is not cut, since rounding would merge the parts. */
  private static final double SHORTEST = 1e-12;

  private final Layout layout;
  private final int refinement;
  private final List<Grid> levels = new ArrayList<>();
  private final int completeLevel;

  /** The grids at a refinement; if {@code steps} is not 0, level 0 has those and all dates. */
  public Grids(Layout layout, int refinement, int steps) {
    this.layout = layout;
    this.refinement = refinement;
    levels.add(Grid.of(steps == 0 ? layout.requiredDates() : withEqualSteps(steps)));
    while (!holdsAllDates(levels.get(levels.size() - 1))) {
      levels.add(refine(levels.size() - 1, false));
    }
    completeLevel = levels.size() - 1;
    long rows = layout.rows(levels.get(completeLevel).steps());
    if (rows > MOST_ROWS) {
      throw new InvalidJobException(
          "option",
          "one path would take "
              + rows
              + " random numbers (dates times factors); the limit is "
              + MOST_ROWS);
    }
  }

  /** The grid of a level. */
  public synchronized Grid grid(int level) {
    while (levels.size() <= level) {
      levels.add(refine(levels.size() - 1, true));
    }
    return levels.get(level);
  }

  /** The first level that holds all dates. */
  public int completeLevel() {
    return completeLevel;
  }

  /** The finest level whose paths fit in memory. */
  public int deepestLevel() {
    int level = completeLevel;
    long rows = Math.max(1, layout.rows(grid(level).steps()));
    while (rows * refinement <= (level < completeLevel + 2 ? MOST_ROWS : USUAL_ROWS)) {
      rows *= refinement;
      level++;
    }
    return level;
  }

  private boolean holdsAllDates(Grid grid) {
    for (double date : layout.thinnableDates()) {
      if (grid.node(date) < 0) {
        return false;
      }
    }
    return true;
  }

  private double[] withEqualSteps(int steps) {
    double[] dates =
        DoubleStream.concat(
                Arrays.stream(layout.requiredDates()), Arrays.stream(layout.thinnableDates()))
            .sorted()
            .distinct()
            .toArray();
    double near = NEAR * layout.maturity() / steps;
    DoubleStream equal =
        IntStream.range(1, steps)
            .mapToDouble(k -> layout.maturity() * k / steps)
            .filter(t -> dates[firstAfter(dates, t + near) - 1] < t - near);
    return DoubleStream.concat(Arrays.stream(dates), equal).sorted().toArray();
  }

  private Grid refine(int level, boolean complete) {
    Grid coarse = levels.get(level);
    double[] dates = layout.thinnableDates();
    // While dates are being taken in, a biased scheme keeps its dateless steps as short as the
    // rest.
    double longStep =
        Double.isFinite(layout.weakOrder())
            ? LONG_STEP * layout.maturity() / Math.pow(refinement, level)
            : Double.POSITIVE_INFINITY;
    // Given the dates of level 0, and with no jumps to place, a grid in between would add nothing.
    boolean takesAllAtOnce = layout.isGiven(Conditioning.DATES) && layout.jumpUniforms == 0;
    DoubleStream.Builder times = DoubleStream.builder().add(0);
    for (int step = 0; step < coarse.steps(); step++) {
      double from = coarse.time(step);
      double to = coarse.time(step + 1);
      int first = firstAfter(dates, from);
      int inside = firstAfter(dates, Math.nextDown(to)) - first;
      if (inside > 0) {
        int parts = Math.min(takesAllAtOnce ? Integer.MAX_VALUE : refinement, inside + 1);
        for (int part = 1; part < parts; part++) {
          times.add(dates[first - 1 + (int) ((long) part * (inside + 1) / parts)]);
        }
      } else if ((complete || to - from > longStep) && to - from > SHORTEST * to * refinement) {
        for (int part = 1; part < refinement; part++) {
          times.add(from + (to - from) * part / refinement);
        }
      }
      times.add(to);
    }
    return Grid.of(times.build().toArray());
  }

  private static int firstAfter(double[] sorted, double time) {
    int found = Arrays.binarySearch(sorted, time);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
