package org.mlmc.api.dynamics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Rows;

/**
 * Looks at a model along its path without noise, to tell whether a component can reach zero, and
 * how fast the state reverts.
 */
final class Boundary {
  private static final int STEPS = 16;

  /**
   * A component is followed down to e^-28 of its value, in so many equal steps of its logarithm.
   */
  private static final int DEPTHS = 56;

  private static final double DEPTH = 0.5;

  /** Zero is out of reach beyond so many deviations, where the chance is about one in a million. */
  private static final double OUT_OF_REACH = 5;

  /**
   * The other components may be so many deviations off their path, since it is those paths that
   * reach zero.
   */
  private static final double STRAY = 2;

  private static final double NUDGE = 1e-3;

  private Boundary() {}

  /**
   * Whether a component may reach zero up to a maturity, where its noise and not its drift has the
   * last word (Feller's test).
   */
  static boolean reachesZero(Model model, int component, double maturity) {
    double[] x = model.initialState();
    double h = maturity / STEPS;
    for (int step = 0; step < STEPS && maturity > 0; step++) {
      double t = step * h;
      double[][] here = block(x, 1);
      double[][] variances = variances(model, t, here, 1);
      for (int side = -1; side <= 1; side++) {
        double[] strayed = x.clone();
        for (int c = model.assets(); c < x.length; c++) {
          strayed[c] += c == component ? 0 : side * STRAY * Math.sqrt(variances[c][0] * maturity);
        }
        if (isNear(model, t, strayed, component, maturity)) {
          return true;
        }
      }
      double[][] drift = block(x, 1);
      model.drift(t, here, drift, 1);
      // An implicit step, which a stiff drift cannot make overshoot.
      double[] speeds = speeds(model, t, x);
      Arrays.setAll(x, c -> here[c][0] + h * drift[c][0] / (1 + h * speeds[c]));
    }
    return false;
  }

  /** By component, how fast its drift pulls it back, per year. */
  static double[] speeds(Model model, double t, double[] x) {
    double[][] moved = block(x, x.length + 1);
    IntStream.range(0, x.length).forEach(c -> moved[c][c] += NUDGE * (Math.abs(x[c]) + NUDGE));
    double[][] drift = block(x, x.length + 1);
    model.drift(t, moved, drift, x.length + 1);
    return IntStream.range(0, x.length)
        .mapToDouble(c -> (drift[c][x.length] - drift[c][c]) / (moved[c][c] - x[c]))
        .map(speed -> speed > 0 && Double.isFinite(speed) ? speed : 0)
        .toArray();
  }

  /** By component and path, the variance per year. */
  static double[][] variances(Model model, double t, double[][] x, int n) {
    double[][] field = new double[x.length][n];
    double[][] sums = new double[x.length][n];
    for (int factor = 0; factor < model.factors(); factor++) {
      model.diffusion(t, x, factor, field, n);
      IntStream.range(0, x.length).forEach(c -> Rows.addProduct(field[c], field[c], sums[c], n));
    }
    return sums;
  }

  /** So many paths at one state. */
  static double[][] block(double[] x, int n) {
    double[][] block = new double[x.length][n];
    IntStream.range(0, x.length).forEach(c -> Arrays.fill(block[c], x[c]));
    return block;
  }

  private static boolean isNear(Model model, double t, double[] x, int component, double maturity) {
    double[][] down = block(x, DEPTHS);
    Arrays.setAll(
        down[component], k -> Math.max(x[component], NUDGE * NUDGE) * Math.exp(-DEPTH * (k + 0.5)));
    double[] variance = variances(model, t, down, DEPTHS)[component];
    double[][] drift = block(x, DEPTHS);
    model.drift(t, down, drift, DEPTHS);
    double[] levels = down[component];
    double distance =
        IntStream.range(0, DEPTHS)
            .mapToDouble(k -> DEPTH * levels[k] / Math.sqrt(variance[k]))
            .sum();
    int last = DEPTHS - 1;
    boolean isPushedDown = drift[component][last] < -NUDGE * NUDGE * Math.abs(x[component]);
    return isPushedDown
        || (2 * drift[component][last] * levels[last] < (1 - NUDGE * NUDGE) * variance[last]
            && distance < OUT_OF_REACH * Math.sqrt(maturity));
  }
}
