package org.mlmc.api.feature;

import java.util.List;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;

/**
 * {@link Excess} or {@link SmoothedIndicator} as a mean given the path of the variance. The price
 * is then lognormal, so these are Black's formulas with each path's own forward and variance.
 */
record GivenVariance(int asset, Side side, double level, double time, boolean isExcess)
    implements Feature, Feature.Reversible {
  @Override
  public int outputs() {
    return isExcess ? 1 : 2;
  }

  @Override
  public List<Double> dates() {
    return List.of(time);
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Recorder recorder(int capacity) {
    return (step, isToday, tape) -> {
      if (step.endTime() == time) {
        recordSlopes((Step.Conditioned) step, tape);
      }
    };
  }

  @Override
  public Tracker tracker(int capacity) {
    return new Tracker() {
      @Override
      public void start(Step today, double[][] out) {}

      @Override
      public void advance(Step step, double[][] out) {
        if (step.endTime() == time) {
          integrate((Step.Conditioned) step, out);
        }
      }
    };
  }

  private void integrate(Step.Conditioned step, double[][] out) {
    double[] logPrice = step.logPrice(asset);
    double[] shock = step.residualShock();
    double[] variance = step.residualVariance();
    double sign = side.sign();
    double logLevel = Elementary.log(level);
    for (int i = 0; i < step.size(); i++) {
      double mean = logPrice[i] - shock[i];
      double deviation = Math.sqrt(variance[i]);
      double d = sign * (mean - logLevel) / (deviation + Elementary.TINY);
      double chance = Normal.cdf(d);
      double share = Elementary.exp(mean + 0.5 * variance[i]) * Normal.cdf(d + sign * deviation);
      if (isExcess) {
        out[0][i] = sign * (share - level * chance);
      } else {
        out[0][i] = chance;
        out[1][i] = share;
      }
    }
  }

  private void recordSlopes(Step.Conditioned step, Tape tape) {
    int n = step.size();
    double[] d = tape.row();
    double[] deviations = tape.row();
    for (int i = 0; i < n; i++) {
      deviations[i] = Math.sqrt(step.residualVariance()[i]) + Elementary.TINY;
      d[i] =
          side.sign()
              * (step.logPrice(asset)[i] - step.residualShock()[i] - Elementary.log(level))
              / deviations[i];
    }
    tape.onReturn(
        seeds -> {
          for (int i = 0; i < n; i++) {
            double density = Normal.density(d[i]) / deviations[i];
            double byMean;
            double byVariance;
            if (isExcess) {
              double bar = seeds.outputBar(0)[i];
              byMean = bar * (seeds.output(0)[i] + side.sign() * level * Normal.cdf(d[i]));
              byVariance = 0.5 * (byMean + bar * level * density);
            } else {
              double shareBar = seeds.outputBar(1)[i];
              double atLevel = (seeds.outputBar(0)[i] + level * shareBar) * density;
              double paid = shareBar * seeds.output(1)[i];
              byMean = side.sign() * atLevel + paid;
              byVariance =
                  0.5
                      * (paid
                          + side.sign() * level * shareBar * density
                          - d[i] * atLevel / deviations[i]);
            }
            seeds.node(asset)[i] += byMean;
            seeds.residualShock()[i] -= byMean;
            seeds.residualVariance()[i] += byVariance;
          }
        });
  }
}
