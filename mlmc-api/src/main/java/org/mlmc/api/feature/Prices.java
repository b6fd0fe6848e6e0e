package org.mlmc.api.feature;

import java.util.List;
import org.mlmc.api.feature.Watch.DateCursor;
import org.mlmc.api.numerics.Rows;

/** An asset's prices on dates. */
record Prices(int asset, List<Double> dates) implements Feature, Feature.Reversible {
  @Override
  public int outputs() {
    return dates.size();
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Recorder recorder(int capacity) {
    DateCursor cursor = new DateCursor(dates);
    return (step, isToday, tape) -> {
      if ((isToday ? cursor.restart() : cursor.advance(step)) > 0) {
        int k = cursor.passed() - 1;
        int n = step.size();
        tape.onReturn(
            step.bridge(asset).isLogarithmic()
                ? seeds ->
                    Rows.addProduct(seeds.output(k), seeds.outputBar(k), seeds.node(asset), n)
                : seeds -> Rows.add(1, seeds.outputBar(k), seeds.node(asset), n));
      }
    };
  }

  @Override
  public List<Look> looks(int at) {
    return at != asset ? List.of() : Look.at(dates);
  }

  @Override
  public Tracker tracker(int capacity) {
    DateCursor cursor = new DateCursor(dates);
    return new Tracker() {
      @Override
      public void start(Step today, double[][] out) {
        if (cursor.restart() > 0) {
          Rows.copy(today.price(asset), out[0], today.size());
        }
      }

      @Override
      public void advance(Step step, double[][] out) {
        if (cursor.advance(step) > 0) {
          Rows.copy(step.price(asset), out[cursor.passed() - 1], step.size());
        }
      }
    };
  }
}
