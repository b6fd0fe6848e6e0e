package org.mlmc.validation.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Merton's term λ (E V(S e^Y) − V(S)), for V linear between nodes and beyond the ends.
 *
 * <p>The mean is smooth on the scale of Y's standard deviation. So it is integrated exactly at a
 * few nodes within each such distance, and interpolated to the rest.
 */
final class JumpIntegral {
  /** Standard deviations of Y beyond which V is taken as linear; the tail is 1e-9. */
  private static final double REACH = 6;

  /** Nodes integrated per standard deviation at level 0, for an error near 1e-5 of the term. */
  private static final int DENSITY = 3;

  /** A jump of fixed size is given this spread, to avoid 0 / 0. */
  private static final double LEAST_DEVIATION = 1e-9;

  private final double intensity;
  private final int[] firsts;
  private final double[][] weights;
  private final Stencil[] stencils;

  JumpIntegral(Market.Jumps jumps, double[] prices, int level) {
    intensity = jumps.intensity();
    double deviation = Math.max(jumps.deviation(), LEAST_DEVIATION);
    double[] logs = Arrays.stream(prices).map(Math::log).toArray();
    double ratio = Math.exp(deviation / (DENSITY + level));
    List<Double> chosen = new ArrayList<>();
    for (double price : prices) {
      if (chosen.isEmpty() || price >= ratio * chosen.get(chosen.size() - 1)) {
        chosen.add(price);
      }
    }
    double[] targets = chosen.stream().mapToDouble(Double::doubleValue).toArray();
    firsts = new int[targets.length];
    weights = new double[targets.length][];
    for (int k = 0; k < targets.length; k++) {
      double mean = Math.log(targets[k]) + jumps.mean();
      int first = Stencil.cell(logs, mean - REACH * deviation);
      int cells = Stencil.cell(logs, mean + REACH * deviation) + 1 - first;
      firsts[k] = first;
      weights[k] = new double[cells + 1];
      double expected = Math.exp(mean + deviation * deviation / 2);
      double massBelow = 0;
      double momentBelow = 0;
      for (int c = 0; c < cells; c++) {
        int i = first + c;
        double z = c == cells - 1 ? Double.POSITIVE_INFINITY : (logs[i + 1] - mean) / deviation;
        double mass = Normal.cdf(z) - massBelow;
        double moment = expected * Normal.cdf(z - deviation) - momentBelow;
        double right = (moment - prices[i] * mass) / (prices[i + 1] - prices[i]);
        weights[k][c] += mass - right;
        weights[k][c + 1] += right;
        massBelow += mass;
        momentBelow += moment;
      }
    }
    stencils = Arrays.stream(prices).mapToObj(s -> new Stencil(targets, s)).toArray(Stencil[]::new);
  }

  double[] apply(double[] values) {
    double[] means = new double[weights.length];
    for (int k = 0; k < means.length; k++) {
      double[] row = weights[k];
      int first = firsts[k];
      double sum = 0;
      for (int c = 0; c < row.length; c++) {
        sum += row[c] * values[first + c];
      }
      means[k] = sum;
    }
    double[] result = new double[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = intensity * (stencils[i].value(means) - values[i]);
    }
    return result;
  }
}
