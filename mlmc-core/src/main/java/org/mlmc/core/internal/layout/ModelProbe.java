package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.wiener.Grid;

/** Asks a model about itself by following the path that it takes without noise. */
public final class ModelProbe {
  private static final int STEPS = 32;
  private static final double FEWEST_REGULAR_STEPS = 16;
  private static final double MOST_REGULAR_STEPS = 2048;

  /** The step of a drift's slope, as a share of the component. */
  private static final double NUDGE = 1e-3;

  private final double[] variances;

  /** The variances up to each time of the first grid. */
  private final NavigableMap<Double, double[]> history = new TreeMap<>();

  private final double reversions;
  private boolean random;

  /** Follows the model to the layout's maturity. */
  public ModelProbe(Process process, Layout layout) {
    double[][] x = today(process);
    double[][] out = new double[x.length][1];
    variances = new double[process.assets()];
    random = layout.jumpUniforms > 0;
    Grid grid = new Grids(layout, 2, 0).grid(0);
    reversions =
        layout.scheme.copesWithStiffness(layout.scheme.coordinates(process))
            ? 0
            : reversionSpeed(process) * grid.time(grid.steps());
    history.put(0.0, variances.clone());
    int parts = Math.max(2, STEPS / Math.max(1, grid.steps()) / process.factors());
    for (int step = 0; step < grid.steps(); step++) {
      double h = grid.length(step) / parts;
      for (int part = 0; part < parts; part++) {
        double t = grid.time(step) + part * h;
        measure(process, t, h, x, out);
        process.drift(t, x, out, 1);
        for (int c = 0; c < x.length; c++) {
          // Bounded, since a long explicit step could overshoot and only the noise is of interest.
          double limit = Math.abs(x[c][0]) / 2 + 0.01;
          x[c][0] += Math.max(-limit, Math.min(limit, h * out[c][0]));
        }
      }
      history.put(grid.time(step + 1), variances.clone());
    }
  }

  /** How fast an asset's price drifts today, as a share of it per year. */
  public static double drift(Process process, int asset) {
    double[][] x = today(process);
    double[][] out = new double[x.length][1];
    process.drift(0, x, out, 1);
    return process.isLogarithmic() ? out[asset][0] : out[asset][0] / x[asset][0];
  }

  /** A component's value today, its drift, and its diffusion along each factor. */
  public static List<Double> motion(Process process, int component) {
    double[][] x = today(process);
    double[][] out = new double[x.length][1];
    process.drift(0, x, out, 1);
    List<Double> numbers = new ArrayList<>(List.of(x[component][0], out[component][0]));
    for (int factor = 0; factor < process.factors(); factor++) {
      process.diffusion(0, x, factor, out, 1);
      numbers.add(out[component][0]);
    }
    return numbers;
  }

  /** Whether a discount factor moves with the first price. */
  static boolean movesWithPrice(PathDiscount process) {
    double[][] x =
        Arrays.stream(process.initialState())
            .mapToObj(value -> new double[] {value + NUDGE, value + NUDGE})
            .toArray(double[][]::new);
    x[0][1] += 1;
    double[] factors = new double[2];
    process.pathDiscount(x, factors, 2);
    return factors[0] != factors[1];
  }

  /** Whether paths differ from each other. */
  public boolean isRandom() {
    return random;
  }

  /** Roughly the standard deviation of an asset's log price at maturity. */
  public double spread(int asset) {
    return Math.sqrt(variances[asset]);
  }

  /** The same at an earlier time. */
  double spread(int asset, double time) {
    Map.Entry<Double, double[]> before = Objects.requireNonNull(history.floorEntry(time));
    Map.Entry<Double, double[]> after =
        Objects.requireNonNullElse(history.higherEntry(time), before);
    double share =
        after.equals(before) ? 0 : (time - before.getKey()) / (after.getKey() - before.getKey());
    return Math.sqrt((1 - share) * before.getValue()[asset] + share * after.getValue()[asset]);
  }

  /**
   * By asset, the unit vector along which the factors move its price today; zero if it stands
   * still.
   */
  static double[][] directions(Process process) {
    double[][] x = today(process);
    double[][] out = new double[x.length][1];
    double[][] directions = new double[process.assets()][process.factors()];
    for (int factor = 0; factor < process.factors(); factor++) {
      process.diffusion(0, x, factor, out, 1);
      for (int asset = 0; asset < directions.length; asset++) {
        directions[asset][factor] = out[asset][0];
      }
    }
    for (double[] direction : directions) {
      double norm = Math.sqrt(Arrays.stream(direction).map(loading -> loading * loading).sum());
      Rows.scale(norm > 0 ? 1 / norm : 0, direction, direction, direction.length);
    }
    return directions;
  }

  /**
   * The steps from which bias can be expected to fall regularly: enough that one step moves a price
   * by less than its distance to a kink, unless it sits on that; and that a step is no longer than
   * the state takes to revert. Longer steps all miss the same, so their corrections are small.
   */
  public double regularSteps(Process process, Option option) {
    double steps = FEWEST_REGULAR_STEPS;
    for (int asset = 0; asset < variances.length; asset++) {
      for (double kink : option.kinks(asset)) {
        double distance = Math.log(kink / process.spot(asset));
        if (Math.abs(distance) > 1e-9) {
          steps = Math.max(steps, 2 * variances[asset] / (distance * distance));
        }
      }
    }
    return Math.max(reversions, Math.min(steps, MOST_REGULAR_STEPS));
  }

  /** The fastest that a component's drift pulls it back today, per year. */
  private static double reversionSpeed(Process process) {
    double[][] x = today(process);
    double[][] before = new double[x.length][1];
    double[][] after = new double[x.length][1];
    process.drift(0, x, before, 1);
    double fastest = 0;
    for (int c = 0; c < x.length; c++) {
      double start = x[c][0];
      double step = NUDGE * (Math.abs(start) + NUDGE);
      x[c][0] += step;
      process.drift(0, x, after, 1);
      x[c][0] = start;
      double speed = (before[c][0] - after[c][0]) / step;
      fastest = Double.isFinite(speed) ? Math.max(fastest, speed) : fastest;
    }
    return fastest;
  }

  /** The initial state, as a block of one path. */
  public static double[][] today(Process process) {
    return Arrays.stream(process.initialState())
        .mapToObj(value -> new double[] {value})
        .toArray(double[][]::new);
  }

  private void measure(Process process, double t, double h, double[][] x, double[][] out) {
    for (int factor = 0; factor < process.factors(); factor++) {
      process.diffusion(t, x, factor, out, 1);
      for (double[] component : out) {
        random |= component[0] != 0;
      }
      for (int asset = 0; asset < variances.length; asset++) {
        double volatility = process.isLogarithmic() ? out[asset][0] : out[asset][0] / x[asset][0];
        variances[asset] += Double.isFinite(volatility) ? volatility * volatility * h : 0;
      }
    }
  }
}
