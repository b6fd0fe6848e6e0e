package org.mlmc.api.feature;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/**
 * The indicator of ending on one side of a level, and the price times it, as conditional means over
 * the last piece of the last step. That piece is lognormal, with the coefficients of the step's
 * start.
 */
record SmoothedIndicator(int asset, Side side, double level, double time)
    implements Feature, Feature.Reversible {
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
  public boolean isReversible(boolean hasDividends) {
    return !hasDividends && time > 0;
  }

  @Override
  public Recorder recorder(int capacity) {
    return (step, isToday, tape) -> {
      if (step.endTime() == time && !isToday) {
        recordSlopes(step, tape);
      }
    };
  }

  @Override
  public List<Look> looks(int at) {
    return at != asset ? List.of() : Look.at(dates());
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

  @Override
  public Optional<Feature> conditioned(Conditioning on) {
    return Optional.<Feature>of(new GivenVariance(asset, side, level, time, false))
        .filter(feature -> on == Conditioning.VARIANCE && time > 0);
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
    double h = step.endTime() - step.startTime();
    double[] move = out[1];
    Rows.combine(h, bridge.drift(), 1, bridge.shockBeforeLastPiece(), move, n);
    double[] start = bridge.start();
    double[] variance = bridge.variance();
    double length = bridge.length(bridge.pieces() - 1);
    for (int i = 0; i < n; i++) {
      double deviation = Math.sqrt(variance[i] * length);
      double a = start[i];
      if (bridge.isLogarithmic()) {
        lognormal(a + move[i], deviation, out, i);
      } else if (a > Math.sqrt(variance[i] * h)) {
        // Away from zero a price is nearer to lognormal than to normal, which leaves less to
        // correct.
        lognormal(
            Elementary.log(a) + (move[i] - 0.5 * variance[i] * h / a) / a, deviation / a, out, i);
      } else {
        double d = distance(a + move[i] - level, deviation);
        out[0][i] = Normal.cdf(d);
        out[1][i] = (a + move[i]) * out[0][i] + side.sign() * deviation * Normal.density(d);
      }
    }
  }

  /**
   * The last piece's mean is the start, the drift, and a shock that is in proportion to the
   * volatility.
   */
  private void recordSlopes(Step step, Tape tape) {
    Bridge bridge = step.bridge(asset);
    int n = step.size();
    double h = step.endTime() - step.startTime();
    double length = bridge.length(bridge.pieces() - 1);
    double[] shock = tape.kept(bridge.shockBeforeLastPiece(), n);
    double[] variance = tape.kept(bridge.variance(), n);
    double[] aboveLevel = tape.row();
    Rows.combine(1, bridge.start(), h, bridge.drift(), aboveLevel, n);
    Rows.affine(1, aboveLevel, -Elementary.log(level), aboveLevel, n);
    tape.onReturn(
        seeds -> {
          for (int i = 0; i < n; i++) {
            double deviation = Math.sqrt(variance[i] * length) + Elementary.TINY;
            double d = Math.max(-40, Math.min(40, distance(aboveLevel[i] + shock[i], deviation)));
            double atLevel =
                (seeds.outputBar(0)[i] + level * seeds.outputBar(1)[i])
                    * Normal.density(d)
                    / deviation;
            double paid = seeds.outputBar(1)[i] * seeds.output(1)[i];
            double byMean = side.sign() * atLevel + paid;
            double byDeviation =
                -d * atLevel
                    + paid * deviation
                    + side.sign() * level * seeds.outputBar(1)[i] * Normal.density(d);
            seeds.start(asset)[i] += byMean;
            seeds.growth(asset)[i] += h * byMean;
            seeds.variance(asset)[i] +=
                0.5
                    * ((byMean * shock[i] + byDeviation * deviation)
                            / (variance[i] + Elementary.TINY)
                        - h * byMean);
          }
        });
  }

  private void lognormal(double mean, double deviation, double[][] out, int i) {
    double d = distance(mean - Elementary.log(level), deviation);
    out[0][i] = Normal.cdf(d);
    out[1][i] =
        Elementary.exp(mean + 0.5 * deviation * deviation)
            * Normal.cdf(d + side.sign() * deviation);
  }

  /** How many standard deviations the mean is on the paying side. */
  private double distance(double aboveLevel, double deviation) {
    double margin = side.sign() * aboveLevel;
    return deviation > 0 ? margin / deviation : (margin > 0 ? 100 : -100);
  }
}
