package org.mlmc.api.feature;

import java.util.List;
import org.mlmc.api.numerics.Rows;

/** An asset's prices on dates. */
record Prices(int asset, List<Double> dates) implements Feature {
  @Override
  public int outputs() {
    return dates.size();
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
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
