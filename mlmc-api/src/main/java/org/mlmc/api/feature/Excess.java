package org.mlmc.api.feature;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.feature.internal.Conditionable;
import org.mlmc.api.feature.internal.Conditioning;
import org.mlmc.api.numerics.Rows;

/** How far the price at a time is beyond a level, or 0. */
record Excess(int asset, Side side, double level, double time) implements Feature, Conditionable {
  @Override
  public List<Double> dates() {
    return List.of(time);
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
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
}
