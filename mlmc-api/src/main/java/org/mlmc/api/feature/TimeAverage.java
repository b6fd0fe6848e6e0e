package org.mlmc.api.feature;

import java.util.List;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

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
