package org.mlmc.api.feature;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/** How far the price at a time is beyond a level, or 0. */
record Excess(int asset, Side side, double level, double time)
    implements Feature, Feature.Reversible {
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
        int n = step.size();
        tape.onReturn(seeds -> addSlope(seeds.output(0), seeds.outputBar(0), seeds.node(asset), n));
      }
    };
  }

  @Override
  public List<Look> looks(int at) {
    return at != asset ? List.of() : List.of(Look.anywhere(time));
  }

  @Override
  public Tracker tracker(int capacity) {
    return new Tracker() {
      @Override
      public void start(Step today, double[][] out) {
        if (time == 0) {
          look(today, out);
        }
      }

      @Override
      public void advance(Step step, double[][] out) {
        if (step.endTime() == time && time > 0) {
          look(step, out);
        }
      }
    };
  }

  @Override
  public Optional<Feature> conditioned(Conditioning on) {
    return Optional.<Feature>of(new GivenVariance(asset, side, level, time, true))
        .filter(feature -> on == Conditioning.VARIANCE && time > 0);
  }

  private void look(Step step, double[][] out) {
    Rows.positivePart(side.sign(), step.price(asset), -side.sign() * level, out[0], step.size());
  }

  /**
   * Where there is an excess, its derivative by the log price is the price, with the side's sign.
   */
  private void addSlope(double[] excess, double[] bar, double[] sum, int n) {
    double signed = side.sign() * level;
    for (int i = 0; i < n; i++) {
      sum[i] += bar[i] * (excess[i] + signed * excess[i] / (excess[i] + Elementary.TINY));
    }
  }
}
