package org.mlmc.api.feature;

import java.util.List;
import org.mlmc.api.numerics.Rows;

/** The mean of prices or log prices on dates. A date that a grid lacks is interpolated linearly. */
record FixingAverage(int asset, boolean logarithms, List<Double> thinnableDates)
    implements Feature, Feature.Reversible {
  @Override
  public List<Double> dates() {
    return DateCursor.ends(thinnableDates);
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Recorder recorder(int capacity) {
    DateCursor cursor = new DateCursor(thinnableDates);
    double weight = 1.0 / Math.max(1, thinnableDates.size());
    AverageSlopes slopes = new AverageSlopes(asset, logarithms);
    return (step, isToday, tape) -> {
      int count = isToday ? cursor.restart() : cursor.advance(step);
      double onStart = isToday ? 0 : onStart(cursor, count, step);
      slopes.add(step, weight * onStart, weight * (count - onStart), tape);
    };
  }

  @Override
  public List<Look> looks(int at) {
    return at != asset
        ? List.of()
        : thinnableDates.stream().max(Double::compare).map(Look::anywhere).stream().toList();
  }

  @Override
  public Tracker tracker(int capacity) {
    DateCursor cursor = new DateCursor(thinnableDates);
    double weight = 1.0 / Math.max(1, thinnableDates.size());
    double[] previous = new double[capacity];
    return new Tracker() {
      @Override
      public void start(Step today, double[][] out) {
        Rows.copy(values(today), previous, today.size());
        Rows.scale(weight * cursor.restart(), previous, out[0], today.size());
      }

      @Override
      public void advance(Step step, double[][] out) {
        int count = cursor.advance(step);
        double onStart = onStart(cursor, count, step);
        if (onStart > 0) {
          Rows.add(weight * onStart, previous, out[0], step.size());
        }
        double[] values = values(step);
        Rows.add(weight * (count - onStart), values, out[0], step.size());
        Rows.copy(values, previous, step.size());
      }
    };
  }

  private double[] values(Step step) {
    return logarithms ? step.logPrice(asset) : step.price(asset);
  }

  /** What the last dates that have been passed give to the step's start. */
  private static double onStart(DateCursor cursor, int count, Step step) {
    double sum = 0;
    for (int k = cursor.passed() - count; k < cursor.passed(); k++) {
      sum += (step.endTime() - cursor.date(k)) / (step.endTime() - step.startTime());
    }
    return sum;
  }
}
