package org.mlmc.api.feature;

import java.util.Arrays;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * Records the derivatives of an {@link Extreme}, which are those of the one piece or node that
 * holds it.
 */
final class ExtremeRecorder implements Feature.Reversible.Recorder {
  private static final int NOWHERE = -1;

  private final Extreme extreme;
  private final Watch.Cursor cursor;
  private final double sign;
  private final PieceSlopes slopes;

  /** The highest of sign times the log price so far. */
  private final double[] best;

  /** Where that is: twice the step's number, and 1 more if it is at the node. */
  private final int[] places;

  private int count;

  ExtremeRecorder(Extreme extreme, int capacity) {
    this.extreme = extreme;
    cursor = extreme.watch().cursor();
    sign = extreme.side().sign();
    slopes = new PieceSlopes(new double[capacity], new double[capacity], new double[capacity]);
    best = new double[capacity];
    places = new int[capacity];
  }

  @Override
  public void record(Step step, boolean isToday, Feature.Reversible.Tape tape) {
    int n = step.size();
    if (isToday) {
      count = 0;
      Rows.fill(
          extreme.soFar().isPresent()
              ? sign * Elementary.log(extreme.soFar().getAsDouble())
              : Double.NEGATIVE_INFINITY,
          best,
          n);
      Arrays.fill(places, NOWHERE);
    }
    double look =
        !isToday
            ? cursor.advance(step)
            : cursor.restart() || extreme.soFar().isEmpty() ? Watch.END : Watch.NOTHING;
    int within = 2 * count++;
    if (look == Watch.NOTHING) {
      return;
    }
    if (look != Watch.END) {
      cross(step, look, within);
    }
    double[] node = step.logPrice(extreme.asset());
    for (int i = 0; (look != 0 || step.endsInDividend()) && i < n; i++) {
      places[i] = sign * node[i] > best[i] ? within + 1 : places[i];
      best[i] = Math.max(best[i], sign * node[i]);
    }
    tape.onReturn(seeds -> seed(seeds, within, n));
  }

  private void cross(Step step, double move, int place) {
    Bridge bridge = step.bridge(extreme.asset());
    slopes.aim(bridge);
    double[] variance = bridge.variance();
    double[] from = bridge.start();
    double share = 0;
    for (int piece = 0; piece < bridge.pieces(); piece++) {
      double[] to = bridge.end(piece);
      double[] uniforms = bridge.uniforms(piece);
      double next = share + bridge.length(piece) / (step.endTime() - step.startTime());
      for (int i = 0; i < step.size(); i++) {
        double room = -2 * bridge.length(piece) * Elementary.log(uniforms[i]);
        double reach =
            Math.sqrt((to[i] - from[i]) * (to[i] - from[i]) + room * variance[i]) + Elementary.TINY;
        double volatility = Math.sqrt(variance[i]);
        double value = 0.5 * (sign * (from[i] + to[i]) + reach) - move * volatility;
        if (value > best[i]) {
          best[i] = value;
          places[i] = place;
          double lean = sign * (to[i] - from[i]) / reach;
          slopes.clear(i);
          slopes.add(i, share, from[i], 0.5 * (1 - lean));
          slopes.add(i, next, to[i], 0.5 * (1 + lean));
          slopes.byVariance[i] +=
              sign * (0.25 * room / reach - 0.5 * move / (volatility + Elementary.TINY));
        }
      }
      from = to;
      share = next;
    }
  }

  private void seed(Feature.Reversible.Seeds seeds, int within, int n) {
    int asset = extreme.asset();
    double[] value = seeds.output(0);
    double[] bar = seeds.outputBar(0);
    for (int i = 0; i < n; i++) {
      if (places[i] == within) {
        slopes.seed(
            i, value[i] * bar[i], seeds.start(asset), seeds.end(asset), seeds.variance(asset));
      } else if (places[i] == within + 1) {
        seeds.node(asset)[i] += value[i] * bar[i];
      }
    }
  }

  /**
   * The derivatives of a number by a step's start, end and variance, from those by the ends of its
   * pieces. A point within the step is on the chord, plus a part that is in proportion to the
   * volatility.
   */
  static final class PieceSlopes {
    final double[] byStart;
    final double[] byEnd;
    final double[] byVariance;

    private double[] start = new double[0];
    private double[] end = new double[0];
    private double[] variance = new double[0];

    PieceSlopes(double[] byStart, double[] byEnd, double[] byVariance) {
      this.byStart = byStart;
      this.byEnd = byEnd;
      this.byVariance = byVariance;
    }

    void aim(Bridge bridge) {
      start = bridge.start();
      end = bridge.end();
      variance = bridge.variance();
    }

    void clear(int path) {
      byStart[path] = 0;
      byEnd[path] = 0;
      byVariance[path] = 0;
    }

    /** Adds the derivative by the point that a path has at a share of the step. */
    void add(int path, double share, double point, double slope) {
      byStart[path] += (1 - share) * slope;
      byEnd[path] += share * slope;
      byVariance[path] +=
          0.5
              * slope
              * (point - start[path] - share * (end[path] - start[path]))
              / (variance[path] + Elementary.TINY);
    }

    /** Passes a path's derivatives on, times a weight. */
    void seed(int path, double weight, double[] startBar, double[] endBar, double[] varianceBar) {
      startBar[path] += weight * byStart[path];
      endBar[path] += weight * byEnd[path];
      varianceBar[path] += weight * byVariance[path];
    }

    /** Adds the slopes by one point of every path. */
    void add(double share, double[] points, double[] slopes, int n) {
      if (share == 0 || share == 1) {
        Rows.add(1, slopes, share == 0 ? byStart : byEnd, n);
        return;
      }
      for (int path = 0; path < n; path++) {
        add(path, share, points[path], slopes[path]);
      }
    }
  }
}
