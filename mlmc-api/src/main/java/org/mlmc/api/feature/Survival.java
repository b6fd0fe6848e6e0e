package org.mlmc.api.feature;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.feature.Feature.Conditioning;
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
  public boolean isReversible(boolean hasDividends) {
    return watch.monitoring().isBridged() && !valuesHit && !hasDividends;
  }

  @Override
  public Recorder recorder(int capacity) {
    return recorder(0, capacity);
  }

  /** The recorder of this chance as an output of another feature. */
  Recorder recorder(int output, int capacity) {
    double level = Elementary.log(barrier);
    return new BarrierRecorder(
        asset,
        watch.maturity(),
        output,
        capacity,
        (from, to, variance, length, out, n) -> {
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
}
