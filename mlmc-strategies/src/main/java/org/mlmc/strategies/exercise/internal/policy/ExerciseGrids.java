package org.mlmc.strategies.exercise.internal.policy;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;

/**
 * The grids on which early exercise is priced. Each level cuts every step of the one before in two.
 * Steps are even in ln(1 + t / timeScale), so they are shortest at first if the decision is soon
 * made. They hold the contract's and the model's dates, and the instant before each dividend.
 *
 * @param dates the grid of level 0 of the simulation
 * @param timeScale infinite for even steps
 * @param instants the times just before which there is one more node
 */
public record ExerciseGrids(Grid dates, double timeScale, List<Double> instants) {
  static final int FEWEST_STEPS = 8;

  /** Level 0 takes this many steps for each factor of e by which they grow. */
  private static final double STEPS_PER_FOLD = 2;

  /** The length of an instant, as a share of the step that it ends. */
  private static final double INSTANT = 1e-9;

  public static ExerciseGrids of(
      Simulation simulation, Exercisable option, Process model, double timeScale) {
    List<Double> drops =
        option.exercise().isContinuous() && model instanceof Dividends paying
            ? paying.dividendTimes()
            : List.of();
    return new ExerciseGrids(simulation.grid(0), timeScale, drops);
  }

  public Grid grid(int level) {
    double whole = clock(dates.time(dates.steps()));
    double steps =
        Double.isFinite(timeScale) ? Math.max(FEWEST_STEPS, STEPS_PER_FOLD * whole) : FEWEST_STEPS;
    DoubleStream.Builder times = DoubleStream.builder().add(0);
    for (int k = 0; k < dates.steps(); k++) {
      double end = dates.time(k + 1);
      double from = clock(dates.time(k));
      double length = clock(end) - from;
      long parts = Math.max(1, Math.round(steps * length / whole)) << level;
      double last = dates.time(k);
      for (long part = 1; part < parts; part++) {
        double time = time(from + length * part / parts);
        if (time > last && time < end) {
          times.add(time);
          last = time;
        }
      }
      double before = Math.min(end - INSTANT * (end - last), Math.nextDown(end));
      if (Collections.binarySearch(instants, end) >= 0 && before > last) {
        times.add(before);
      }
      times.add(end);
    }
    return Grid.of(times.build().toArray());
  }

  private double clock(double time) {
    return Double.isFinite(timeScale) ? StrictMath.log1p(time / timeScale) : time;
  }

  private double time(double clock) {
    return Double.isFinite(timeScale) ? timeScale * StrictMath.expm1(clock) : clock;
  }
}
