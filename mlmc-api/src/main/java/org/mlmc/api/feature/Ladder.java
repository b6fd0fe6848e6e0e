package org.mlmc.api.feature;

import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.internal.Revised;

/**
 * The chances of not reaching each of several barriers on one side. A payoff takes a sum of them
 * and no product, so they can share a bridge, which separate features cannot.
 */
record Ladder(int asset, Side side, List<Double> levels, Watch watch)
    implements Watched, Feature.Reversible, Revised {
  @Override
  public int outputs() {
    return levels.size();
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return rung(0).weakOrder(exactBridge);
  }

  @Override
  public double skewedOrder() {
    return rung(0).skewedOrder();
  }

  @Override
  public boolean isReversible(boolean hasDividends) {
    return rung(0).isReversible(hasDividends);
  }

  @Override
  public Recorder recorder(int capacity) {
    List<Recorder> recorders =
        IntStream.range(0, outputs()).mapToObj(k -> rung(k).recorder(k, capacity)).toList();
    return (step, isToday, tape) ->
        recorders.forEach(recorder -> recorder.record(step, isToday, tape));
  }

  @Override
  public Tracker tracker(int capacity) {
    List<Tracker> trackers =
        IntStream.range(0, outputs()).mapToObj(k -> rung(k).tracker(capacity)).toList();
    double[][] own = new double[1][];
    return new Tracker() {
      @Override
      public void start(Step today, double[][] out) {
        for (int k = 0; k < out.length; k++) {
          own[0] = out[k];
          trackers.get(k).start(today, own);
        }
      }

      @Override
      public void advance(Step step, double[][] out) {
        for (int k = 0; k < out.length; k++) {
          own[0] = out[k];
          trackers.get(k).advance(step, own);
        }
      }
    };
  }

  private Survival rung(int k) {
    return new Survival(asset, side, levels.get(k), watch, false);
  }
}
