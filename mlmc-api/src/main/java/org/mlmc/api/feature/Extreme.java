package org.mlmc.api.feature;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.feature.GivenJumpTimes.ExtremeAmongJumps;
import org.mlmc.api.feature.Watch.Watched;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * The lowest or highest price. Over a piece of length h from a to b with variance v per year, a
 * Brownian bridge's maximum is (a + b + sqrt((b - a)^2 - 2 h v ln U)) / 2.
 *
 * @param soFar the extreme before today; empty if it starts from today's price
 */
record Extreme(int asset, Side side, Watch watch, OptionalDouble soFar)
    implements Watched, Feature.Reversible {
  /** What stands for a volatility of zero. Its inverse can still be squared. */
  private static final double NO_VOLATILITY = 1e-100;

  @Override
  public Detail detail() {
    return watch.usesBridge() ? Detail.SAMPLED_PIECES : Detail.NODES;
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return watch.weakOrder(exactBridge);
  }

  @Override
  public boolean isReversible(boolean hasDividends, boolean isLogarithmic) {
    return isLogarithmic;
  }

  @Override
  public Recorder recorder(int capacity) {
    return new ExtremeRecorder(this, capacity);
  }

  @Override
  public List<Double> levels() {
    return soFar.stream().boxed().toList();
  }

  @Override
  public Optional<Side> drawnSide() {
    return Optional.of(side);
  }

  @Override
  public Tracker tracker(int capacity) {
    return new Highest(capacity);
  }

  @Override
  public Optional<Feature> conditioned(Conditioning on) {
    return on == Conditioning.JUMP_TIMES && watch.monitoring().isBridged() && soFar.isEmpty()
        ? Optional.of(new GivenJumpTimes(this, capacity -> new ExtremeAmongJumps(this)))
        : Optional.empty();
  }

  /** Tracks the maximum of sign * value in the bridge's coordinates, and converts at the end. */
  private final class Highest implements Tracker {
    private final Watch.Cursor cursor = watch.cursor();
    private final double sign = side.sign();
    private final double[] highest;
    private final double[] candidate;
    private boolean logarithmic;
    private double spotToday;
    private double logSpot;

    Highest(int capacity) {
      highest = new double[capacity];
      candidate = new double[capacity];
    }

    @Override
    public void start(Step today, double[][] out) {
      boolean countsToday = cursor.restart() || soFar.isEmpty();
      double[] spot = today.price(asset);
      spotToday = spot[0];
      logSpot = Elementary.log(spotToday);
      for (int i = 0; i < today.size(); i++) {
        double before = soFar.orElse(spot[i]);
        out[0][i] = countsToday ? sign * Math.max(sign * before, sign * spot[i]) : before;
      }
      Rows.fill(Double.NEGATIVE_INFINITY, highest, today.size());
      logarithmic = false;
    }

    @Override
    public void advance(Step step, double[][] out) {
      double look = cursor.advance(step);
      if (look == Watch.NOTHING) {
        return;
      }
      int n = step.size();
      Bridge bridge = step.bridge(asset);
      logarithmic = bridge.isLogarithmic();
      double skew = Step.Conditioned.skewOf(step);
      if (look != Watch.END) {
        double[] from = bridge.start();
        for (int piece = 0; piece < bridge.pieces(); piece++) {
          double[] to = bridge.end(piece);
          Elementary.log(bridge.uniforms(piece), candidate, n);
          if (skew == 0) {
            overshoot(from, to, bridge.variance(), 2 * bridge.length(piece), n);
          } else {
            skewedOvershoot(from, to, bridge.variance(), bridge.length(piece), sign * skew, n);
          }
          Rows.add(0.5 * sign, from, candidate, n);
          Rows.add(0.5 * sign, to, candidate, n);
          if (look > 0) {
            moveInwards(bridge.variance(), look, n);
          }
          raise(1, candidate, n);
          from = to;
        }
      }
      if (look != 0 || step.endsInDividend()) {
        raise(sign, logarithmic ? step.logPrice(asset) : step.price(asset), n);
      }
    }

    @Override
    public void finish(double[][] out, int n) {
      Rows.scale(sign, highest, highest, n);
      if (logarithmic) {
        for (int i = 0; i < n; i++) {
          // A price that has not moved is the spot itself, whichever way exp(ln(spot)) rounds.
          highest[i] = highest[i] == logSpot ? spotToday : Elementary.exp(highest[i]);
        }
      }
      double[] extreme = out[0];
      for (int i = 0; i < n; i++) {
        // An interpolated price can dip below zero, where a real one cannot.
        extreme[i] = Math.max(0, sign * Math.max(sign * extreme[i], sign * highest[i]));
      }
    }

    private void overshoot(
        double[] from, double[] to, double[] variance, double twiceLength, int n) {
      double[] work = candidate;
      for (int i = 0; i < n; i++) {
        double move = to[i] - from[i];
        work[i] = 0.5 * Math.sqrt(move * move - twiceLength * variance[i] * work[i]);
      }
    }

    /**
     * The maximum beyond the chord's middle, where the variance is v + skew y at y. In units of the
     * local volatility that is a Brownian bridge's maximum u, and y = sqrt(v) u + skew u^2 / 4.
     */
    private void skewedOvershoot(
        double[] from, double[] to, double[] variance, double length, double skew, int n) {
      double[] work = candidate;
      for (int i = 0; i < n; i++) {
        double half = 0.5 * Math.abs(to[i] - from[i]);
        double root = Math.sqrt(variance[i]);
        double end =
            2 * half / (root + Math.sqrt(Math.max(0, variance[i] + skew * half)) + NO_VOLATILITY);
        double u = Math.sqrt(end * end - 0.5 * length * work[i]);
        // Beyond where the variance would be zero, the mean volatility on the way stays at half.
        work[i] = Math.max(half, u * Math.max(0.5 * root, root + 0.25 * skew * u));
      }
    }

    private void moveInwards(double[] variance, double move, int n) {
      double[] work = candidate;
      for (int i = 0; i < n; i++) {
        work[i] -= move * Math.sqrt(variance[i]);
      }
    }

    private void raise(double factor, double[] values, int n) {
      double[] best = highest;
      for (int i = 0; i < n; i++) {
        best[i] = Math.max(best[i], factor * values[i]);
      }
    }
  }
}
