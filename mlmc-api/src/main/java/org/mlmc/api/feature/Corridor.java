package org.mlmc.api.feature;

import java.util.List;
import org.mlmc.api.feature.Barriers.BarrierRecorder;
import org.mlmc.api.feature.Barriers.BarrierTracker;
import org.mlmc.api.feature.Watch.Watched;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/** The chance of staying between two barriers. */
record Corridor(int asset, double lower, double upper, Watch watch, boolean valuesHit)
    implements Watched, Feature.Reversible {
  /** An exponent at which a term is below the rounding of 1. */
  private static final double FAR = 40;

  private static final double NUDGE = 1e-6;

  @Override
  public int outputs() {
    return valuesHit ? 2 : 1;
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return watch.survivalOrder(exactBridge, valuesHit);
  }

  @Override
  public boolean isReversible(boolean hasDividends, boolean isLogarithmic) {
    return watch.monitoring().isBridged() && !valuesHit && !hasDividends;
  }

  @Override
  public Recorder recorder(int capacity) {

    return new BarrierRecorder(
        asset,
        watch.maturity(),
        0,
        capacity,
        (isLogarithmic, from, to, variance, length, out, n) -> {
          double low = level(lower, isLogarithmic);
          double width = level(upper, isLogarithmic) - low;
          for (int i = 0; i < n; i++) {
            slopes(from[i] - low, to[i] - low, width, variance[i] * length, out, i);
          }
          Rows.scale(length, out[2], out[2], n);
        });
  }

  @Override
  public List<Double> levels() {
    return List.of(lower, upper);
  }

  @Override
  public Tracker tracker(int capacity) {
    return new BarrierTracker(asset, watch, valuesHit, capacity) {
      @Override
      void lookAt(double[] values, boolean isLogarithmic, double[] alive, int n) {
        double low = level(lower, isLogarithmic);
        double high = level(upper, isLogarithmic);
        for (int i = 0; i < n; i++) {
          alive[i] = values[i] > low && values[i] < high ? alive[i] : 0;
        }
      }

      @Override
      void cross(Step step, double move, double[] alive) {
        Bridge bridge = step.bridge(asset);
        double low = level(lower, bridge.isLogarithmic());
        double width = level(upper, bridge.isLogarithmic()) - low;
        double[] variance = bridge.variance();
        double[] from = bridge.start();
        for (int piece = 0; piece < bridge.pieces(); piece++) {
          double[] to = bridge.end(piece);
          double length = bridge.length(piece);
          for (int i = 0; i < step.size(); i++) {
            if (alive[i] > 0) {
              double out = move * Math.sqrt(variance[i]);
              alive[i] *=
                  chance(
                      from[i] - low + out,
                      to[i] - low + out,
                      width + 2 * out,
                      variance[i] * length);
            }
          }
          from = to;
        }
      }
    };
  }

  /**
   * The chance that a Brownian bridge from a to b, of variance v in all, stays between 0 and d. The
   * series of images is quick where v is below d^2, and that of sines where it is above.
   */
  static double chance(double a, double b, double d, double v) {
    if (a <= 0 || b <= 0 || a >= d || b >= d) {
      return 0;
    }
    return Math.max(
        0,
        v < d * d
            ? byImages(a, b, d, 2 / (v + Elementary.TINY))
            : bySines(a / d, b / d, v / (d * d)));
  }

  /** The series are smooth, so a difference over a millionth of each scale has about six digits. */
  private static void slopes(double a, double b, double d, double v, double[][] out, int path) {
    double chance = chance(a, b, d, v);
    boolean isFlat = chance < NUDGE * NUDGE || chance == 1;
    double step = NUDGE * Math.min(d, Math.sqrt(v));
    double inA = a < d / 2 ? step : -step;
    double inB = b < d / 2 ? step : -step;
    out[0][path] = isFlat ? 0 : (chance(a + inA, b, d, v) / chance - 1) / inA;
    out[1][path] = isFlat ? 0 : (chance(a, b + inB, d, v) / chance - 1) / inB;
    out[2][path] = isFlat ? 0 : (chance(a, b, d, v * (1 + NUDGE)) / chance - 1) / (NUDGE * v);
  }

  /** The sum over all integers k of exp(-s k d (k d + b - a)) - exp(-s (k d + a) (k d + b)). */
  private static double byImages(double a, double b, double d, double s) {
    double sum = 1;
    for (double shift = 0; ; shift += d) {
      double next = shift + d;
      double below = s * (shift + a) * (shift + b);
      double above = s * (next - a) * (next - b);
      if (Math.min(below, above) > FAR) {
        return sum;
      }
      sum +=
          decay(s * next * (next + b - a))
              + decay(s * next * (next + a - b))
              - decay(below)
              - decay(above);
    }
  }

  /** For d = 1: the density of a path that is killed at both ends, over that of a free one. */
  private static double bySines(double a, double b, double v) {
    double rate = Math.PI * Math.PI * v / 2;
    double sum = 0;
    for (int k = 1; rate * (k * k - 1) < FAR; k++) {
      sum += Math.sin(k * Math.PI * a) * Math.sin(k * Math.PI * b) * Elementary.exp(-rate * k * k);
    }
    return 2 * sum * Math.sqrt(v) / Normal.density((b - a) / Math.sqrt(v));
  }

  private static double decay(double exponent) {
    return exponent > FAR ? 0 : Elementary.exp(-exponent);
  }

  private static double level(double barrier, boolean isLogarithmic) {
    return isLogarithmic ? Elementary.log(barrier) : barrier;
  }
}
