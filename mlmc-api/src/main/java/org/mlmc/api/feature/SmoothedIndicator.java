package org.mlmc.api.feature;

import java.util.List;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/**
 * The indicator of ending on one side of a level, and the price times it, as conditional means over
 * the last piece of the last step. That piece is normal, with the coefficients of the step's start.
 */
record SmoothedIndicator(int asset, Side side, double level, double time) implements Feature {
  @Override
  public int outputs() {
    return 2;
  }

  /** Half of the time is always simulated: smoothing over all of it would be a closed form. */
  @Override
  public List<Double> dates() {
    return List.of(time / 2, time);
  }

  @Override
  public Detail detail() {
    return Detail.PIECES;
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return exactBridge ? Double.POSITIVE_INFINITY : 1;
  }

  @Override
  public Tracker tracker(int capacity) {
    return new Tracker() {
      @Override
      public void start(Step today, double[][] out) {
        if (time == 0) {
          unsmoothed(today, out);
        }
      }

      @Override
      public void advance(Step step, double[][] out) {
        if (step.endTime() == time && step.endsInDividend()) {
          unsmoothed(step, out);
        } else if (step.endTime() == time) {
          smoothed(step, out);
        }
      }
    };
  }

  private void unsmoothed(Step step, double[][] out) {
    double[] price = step.price(asset);
    for (int i = 0; i < step.size(); i++) {
      out[0][i] = side.sign() * (price[i] - level) > 0 ? 1 : 0;
      out[1][i] = out[0][i] * price[i];
    }
  }

  private void smoothed(Step step, double[][] out) {
    Bridge bridge = step.bridge(asset);
    int n = step.size();
    double[] mean = out[1];
    Rows.combine(1, bridge.start(), step.endTime() - step.startTime(), bridge.drift(), mean, n);
    Rows.add(1, bridge.shockBeforeLastPiece(), mean, n);
    double[] variance = bridge.variance();
    double length = bridge.length(bridge.pieces() - 1);
    boolean logarithmic = bridge.isLogarithmic();
    double threshold = logarithmic ? Elementary.log(level) : level;
    double sign = side.sign();
    for (int i = 0; i < n; i++) {
      double deviation = Math.sqrt(variance[i] * length);
      double margin = sign * (mean[i] - threshold);
      double d = deviation > 0 ? margin / deviation : (margin > 0 ? 100 : -100);
      double chance = Normal.cdf(d);
      out[0][i] = chance;
      mean[i] =
          logarithmic
              ? Elementary.exp(mean[i] + 0.5 * deviation * deviation)
                  * Normal.cdf(d + sign * deviation)
              : mean[i] * chance + sign * deviation * Normal.density(d);
    }
  }
}
