package org.mlmc.api.feature;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlmc.api.feature.Barriers.BarrierRecorder;
import org.mlmc.api.feature.Barriers.BarrierTracker;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.feature.GivenJumpTimes.SurvivalAmongJumps;
import org.mlmc.api.feature.Watch.Watched;
import org.mlmc.api.internal.Revised;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/** The chance of not reaching a barrier, at a date or by a {@link Crossing}. */
record Survival(int asset, Side side, double barrier, Watch watch, boolean valuesHit)
    implements Watched, Feature.Reversible {
  /** The skew takes out a relative error of the root of the step from the chance of a crossing. */
  private static final double SKEWED_ORDER = 1.5;

  @Override
  public int outputs() {
    return valuesHit ? 2 : 1;
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return watch.survivalOrder(exactBridge, valuesHit);
  }

  @Override
  public double skewedOrder() {
    return watch.monitoring().isBridged() && !valuesHit ? SKEWED_ORDER : weakOrder(false);
  }

  @Override
  public boolean isReversible(boolean hasDividends, boolean isLogarithmic) {
    return watch.monitoring().isBridged() && !valuesHit && !hasDividends;
  }

  @Override
  public Recorder recorder(int capacity) {
    return recorder(0, capacity);
  }

  /** The recorder of this chance as an output of another feature. */
  Recorder recorder(int output, int capacity) {
    return new BarrierRecorder(
        asset,
        watch.maturity(),
        output,
        capacity,
        (isLogarithmic, from, to, variance, length, out, n) -> {
          double level = isLogarithmic ? Elementary.log(barrier) : barrier;
          Rows.positivePart(-side.sign(), to, side.sign() * level, out[0], n);
          Rows.positivePart(-side.sign(), from, side.sign() * level, out[1], n);
          Crossing.slopes(-side.sign(), variance, length, out, n);
        });
  }

  @Override
  public List<Double> levels() {
    return List.of(barrier);
  }

  @Override
  public Tracker tracker(int capacity) {
    return new Chance(capacity);
  }

  @Override
  public Optional<Feature> conditioned(Conditioning on) {
    if (on == Conditioning.DATES
        && watch.dates().stream()
            .anyMatch(date -> date > 0 && date < watch.dates().get(watch.dates().size() - 1))) {
      return Optional.of(new SurvivalGivenDates(this));
    }
    return on == Conditioning.JUMP_TIMES && watch.monitoring().isBridged()
        ? Optional.of(new GivenJumpTimes(this, capacity -> new SurvivalAmongJumps(this)))
        : Optional.empty();
  }

  private final class Chance extends BarrierTracker {
    private final double sign = side.sign();
    private final double logBarrier = Elementary.log(barrier);
    private final double[] near;
    private final double[] far;
    private final double[] skewed;

    Chance(int capacity) {
      super(asset, watch, valuesHit, capacity);
      near = new double[capacity];
      far = new double[capacity];
      skewed = new double[capacity];
    }

    @Override
    void lookAt(double[] values, boolean isLogarithmic, double[] alive, int n) {
      double level = isLogarithmic ? logBarrier : barrier;
      double[] distance = near;
      Rows.positivePart(-sign, values, sign * level, distance, n);
      for (int i = 0; i < n; i++) {
        alive[i] *= distance[i] / (distance[i] + Elementary.TINY); // 1 if positive, with no branch
      }
    }

    @Override
    void cross(Step step, double move, double[] alive) {
      int n = step.size();
      Bridge bridge = step.bridge(asset);
      double skew = Step.Conditioned.skewOf(step);
      double level = bridge.isLogarithmic() ? logBarrier : barrier;
      double[] variance = bridge.variance();
      double[] from = near;
      double[] to = far;
      distances(bridge.start(), level, variance, move, from, n);
      for (int piece = 0; piece < bridge.pieces(); piece++) {
        distances(bridge.end(piece), level, variance, move, to, n);
        Crossing.survive(
            from,
            to,
            skew == 0 ? variance : towardsBarrier(variance, skew, from, to, n),
            bridge.length(piece),
            alive,
            n);
        double[] spent = from;
        from = to;
        to = spent;
      }
    }

    /** The variance with which the distances, in units of the local volatility, are those given. */
    private double[] towardsBarrier(
        double[] variance, double skew, double[] from, double[] to, int n) {
      Rows.combine(0.5 * sign * skew, from, 0.5 * sign * skew, to, skewed, n);
      Rows.add(1, variance, skewed, n);
      Rows.positivePart(1, skewed, 0, skewed, n);
      double[] work = skewed;
      for (int i = 0; i < n; i++) {
        // The mean volatility between the chord's middle and the barrier.
        double volatility = 0.5 * (Math.sqrt(variance[i]) + Math.sqrt(work[i]));
        work[i] = volatility * volatility;
      }
      return work;
    }

    /** Writes the distances to the barrier, or 0 for a value beyond it. */
    private void distances(
        double[] values, double level, double[] variance, double move, double[] out, int n) {
      if (move == 0) {
        Rows.positivePart(-sign, values, sign * level, out, n);
        return;
      }
      for (int i = 0; i < n; i++) {
        out[i] = move * Math.sqrt(variance[i]) - sign * values[i];
      }
      Rows.positivePart(1, out, sign * level, out, n);
    }
  }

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
    public boolean isReversible(boolean hasDividends, boolean isLogarithmic) {
      return rung(0).isReversible(hasDividends, isLogarithmic);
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

  /**
   * The chance that a Brownian bridge reaches a barrier. If it has length h and variance v per
   * year, and its ends are at distances a and b, that is exp(-2 a b / (v h)).
   */
  static final class Crossing {
    /** An exponent at which the chance is below the rounding of 1. */
    private static final double FAR = 40;

    /** Keeps the odds of a crossing finite where a path has no chance left. */
    private static final double DEAD = 1e-14;

    private Crossing() {}

    /** Multiplies {@code alive} by the chance of not crossing. It overwrites {@code from}. */
    static void survive(
        double[] from, double[] to, double[] variance, double length, double[] alive, int n) {
      for (int i = 0; i < n; i++) {
        from[i] = Math.min(FAR, from[i] * to[i] / (0.5 * length * variance[i] + Elementary.TINY));
      }
      escape(from, alive, n);
    }

    /**
     * See {@link BarrierRecorder.Chance}. Row 0 holds the end's distance from the barrier, and row
     * 1 the start's.
     *
     * @param away the sign of a move away from the barrier
     */
    static void slopes(double away, double[] variance, double length, double[][] rows, int n) {
      double[] to = rows[0];
      double[] from = rows[1];
      double[] work = rows[2];
      double[] odds = rows[3];
      Rows.copy(from, work, n);
      Rows.fill(1, odds, n);
      survive(work, to, variance, length, odds, n);
      for (int i = 0; i < n; i++) {
        odds[i] = (1 - odds[i]) / ((odds[i] + DEAD) * (0.5 * length * variance[i] + DEAD * DEAD));
      }
      for (int i = 0; i < n; i++) {
        work[i] = -odds[i] * from[i] * to[i] / (variance[i] + DEAD * DEAD);
      }
      Rows.scale(away, odds, odds, n);
      Rows.multiply(odds, to, to, n);
      Rows.multiply(odds, from, from, n);
    }

    /**
     * exp(-x) is the 64th power of a Taylor polynomial, which needs no table and so is vectorised.
     */
    private static void escape(double[] exponents, double[] alive, int n) {
      for (int i = 0; i < n; i++) {
        double r = exponents[i] * (-1.0 / 64);
        double p = Math.fma(r, 1.0 / 362880, 1.0 / 40320);
        p = Math.fma(p, r, 1.0 / 5040);
        p = Math.fma(p, r, 1.0 / 720);
        p = Math.fma(p, r, 1.0 / 120);
        p = Math.fma(p, r, 1.0 / 24);
        p = Math.fma(p, r, 1.0 / 6);
        p = Math.fma(p, r, 0.5);
        p = Math.fma(p, r, 1);
        p = Math.fma(p, r, 1);
        p *= p;
        p *= p;
        p *= p;
        p *= p;
        p *= p;
        alive[i] *= 1 - p * p;
      }
    }
  }
}
