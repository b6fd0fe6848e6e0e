package org.mlmc.api.feature;

import java.util.Arrays;
import java.util.List;
import org.mlmc.api.feature.Watch.DateCursor;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/** The means of a price or of its logarithm: on dates, and over time. */
final class Average {
  private Average() {}

  /**
   * The mean of prices or log prices on dates. A date that a grid lacks is interpolated linearly.
   */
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

  /**
   * The mean over time of the price or log price. A step from a to b adds h (a + b) / 2 and, if
   * bridged, the area between the Brownian bridge and its chord.
   */
  record TimeAverage(int asset, boolean logarithms, boolean bridged, double maturity)
      implements Feature, Feature.Reversible {
    @Override
    public List<Double> dates() {
      return List.of(maturity);
    }

    @Override
    public Detail detail() {
      return bridged ? Detail.AREA : Detail.NODES;
    }

    @Override
    public double weakOrder(boolean exactBridge) {
      if (!exactBridge) {
        return 1;
      }
      return logarithms && bridged ? Double.POSITIVE_INFINITY : 2;
    }

    /** That of the trapezoid rule. */
    @Override
    public double skewedOrder() {
      return 2;
    }

    @Override
    public boolean isReversible(boolean hasDividends, boolean isLogarithmic) {
      return isLogarithmic;
    }

    @Override
    public Recorder recorder(int capacity) {
      AverageSlopes slopes = new AverageSlopes(asset, logarithms);
      return (step, isToday, tape) -> {
        if (isToday) {
          slopes.add(step, 0, maturity > 0 ? 0 : 1, tape);
        } else if (step.endTime() <= maturity) {
          slopes.addBridge(step, maturity, bridged, tape);
        }
      };
    }

    @Override
    public List<Look> looks(int at) {
      return at != asset ? List.of() : List.of(Look.anywhere(maturity));
    }

    @Override
    public Tracker tracker(int capacity) {
      return new Integral(capacity);
    }

    private final class Integral implements Tracker {
      private final double[] previous;
      private final double[] middle;
      private double elapsed;

      Integral(int capacity) {
        previous = new double[capacity];
        middle = new double[capacity];
      }

      @Override
      public void start(Step today, double[][] out) {
        // Under theta's bump, time has passed with the price at the spot.
        elapsed = today.endTime();
        Rows.copy(values(today), previous, today.size());
        Rows.scale(elapsed, previous, out[0], today.size());
      }

      @Override
      public void advance(Step step, double[][] out) {
        if (step.endTime() > maturity) {
          return;
        }
        int n = step.size();
        double h = step.endTime() - step.startTime();
        double[] values = values(step);
        Rows.combine(
            0.5, previous, 0.5, step.endsInDividend() ? beforeDividend(step) : values, middle, n);
        Rows.add(h, middle, out[0], n);
        Rows.copy(values, previous, n);
        if (bridged) {
          addArea(step.bridge(asset), h, out[0], n);
        }
        elapsed += h;
      }

      @Override
      public void finish(double[][] out, int n) {
        if (elapsed > 0) {
          Rows.scale(1 / elapsed, out[0], out[0], n);
        } else {
          Rows.copy(previous, out[0], n);
        }
      }

      private double[] values(Step step) {
        return logarithms ? step.logPrice(asset) : step.price(asset);
      }

      private double[] beforeDividend(Step step) {
        Bridge bridge = step.bridge(asset);
        if (bridge.isLogarithmic() == logarithms) {
          return bridge.end();
        }
        if (logarithms) {
          Elementary.log(bridge.end(), middle, step.size());
        } else {
          Elementary.exp(bridge.end(), middle, step.size());
        }
        return middle;
      }

      private void addArea(Bridge bridge, double h, double[] sum, int n) {
        double[] area = bridge.area();
        if (bridge.isLogarithmic() == logarithms) {
          Rows.add(1, area, sum, n);
        } else if (bridge.isLogarithmic()) {
          Rows.addProduct(middle, area, sum, n);
        } else {
          // d ln S = dS / S, kept within the step's length for a price that is next to zero.
          double[] start = bridge.start();
          for (int i = 0; i < n; i++) {
            middle[i] = area[i] / (Math.abs(start[i]) + Elementary.TINY);
          }
          for (int i = 0; i < n; i++) {
            sum[i] += Math.max(-h, Math.min(h, middle[i]));
          }
        }
      }
    }
  }

  /** Records the derivatives of a weighted sum of the prices or log prices at a block's nodes. */
  static final class AverageSlopes {
    private final int asset;
    private final boolean logarithms;

    /** The derivative of the last node's value by its price, in the bridge's coordinates. */
    private double[] latest = new double[0];

    AverageSlopes(int asset, boolean logarithms) {
      this.asset = asset;
      this.logarithms = logarithms;
    }

    /** Adds a step's two nodes, with their weights. */
    void add(Step step, double onStart, double onEnd, Feature.Reversible.Tape tape) {
      int n = step.size();
      double[] before = latest;
      double[] after = slope(step.logPrice(asset), step, tape);
      latest = after;
      tape.onReturn(
          seeds -> {
            if (onStart != 0) {
              addScaled(onStart, before, seeds.outputBar(0), seeds.start(asset), n);
            }
            addScaled(onEnd, after, seeds.outputBar(0), seeds.node(asset), n);
          });
    }

    /**
     * Adds a step of a time average, over a whole length of time. Its area is in proportion to the
     * volatility. For prices, it is weighted by the middle of the chord.
     */
    void addBridge(Step step, double length, boolean hasArea, Feature.Reversible.Tape tape) {
      int n = step.size();
      Bridge bridge = step.bridge(asset);
      double[] before = latest;
      latest = slope(step.logPrice(asset), step, tape);
      double[] after = step.endsInDividend() ? slope(bridge.end(), step, tape) : latest;
      double[] weight = tape.row();
      double[] byVariance = tape.row();
      double h = step.endTime() - step.startTime();
      double[] area = hasArea ? bridge.area() : weight;
      Rows.affine(hasArea && !logarithms ? 0.5 / length : 0, area, 0.5 * h / length, weight, n);
      double[] variance = hasArea ? bridge.variance() : weight;
      for (int i = 0; hasArea && i < n; i++) {
        byVariance[i] =
            0.25 * (before[i] + after[i]) * area[i] / (length * variance[i] + Elementary.TINY);
      }
      double[] work = tape.row();
      tape.onReturn(
          seeds -> {
            Rows.multiply(weight, seeds.outputBar(0), work, n);
            Rows.addProduct(work, before, seeds.start(asset), n);
            Rows.addProduct(work, after, seeds.end(asset), n);
            if (hasArea) {
              Rows.addProduct(byVariance, seeds.outputBar(0), seeds.variance(asset), n);
            }
          });
    }

    private double[] slope(double[] logPrices, Step step, Feature.Reversible.Tape tape) {
      double[] row = tape.row();
      if (logarithms == step.bridge(asset).isLogarithmic()) {
        Rows.fill(1, row, step.size());
      } else if (logarithms) {
        double[] prices = step.price(asset);
        Arrays.setAll(row, i -> prices[i] > 0 ? 1 / prices[i] : 0);
      } else if (logPrices == step.logPrice(asset)) {
        Rows.copy(step.price(asset), row, step.size());
      } else {
        Elementary.exp(logPrices, row, step.size());
      }
      return row;
    }

    private static void addScaled(double a, double[] x, double[] y, double[] sum, int n) {
      for (int i = 0; i < n; i++) {
        sum[i] += a * x[i] * y[i];
      }
    }
  }
}
