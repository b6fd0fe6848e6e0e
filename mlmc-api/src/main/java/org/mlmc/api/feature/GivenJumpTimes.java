package org.mlmc.api.feature;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * A continuously watched feature under jumps that are put at their own times. The path between them
 * is a Brownian bridge, so one step is exact.
 *
 * @param original what it stands for
 * @param trackers makes its trackers, by capacity
 */
record GivenJumpTimes(Feature original, IntFunction<Tracker> trackers) implements Feature {
  @Override
  public int outputs() {
    return original.outputs();
  }

  @Override
  public List<Double> dates() {
    return original.dates();
  }

  @Override
  public Detail detail() {
    return Detail.SAMPLED_PIECES;
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Tracker tracker(int capacity) {
    return trackers.apply(capacity);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GivenJumpTimes that && original.equals(that.original);
  }

  @Override
  public int hashCode() {
    return original.hashCode();
  }

  /**
   * Tracks {@link Survival} through the pieces between jumps. With D the discount factor and P(t)
   * the chance of a hit by t, a hit within a step is worth D P at its end, plus the integral of -D'
   * P. One random time gives that integral without bias.
   */
  static final class SurvivalAmongJumps implements Tracker {
    private final Survival barrier;
    private final double sign;
    private final double logBarrier;
    private double discountBefore;

    SurvivalAmongJumps(Survival barrier) {
      this.barrier = barrier;
      sign = barrier.side().sign();
      logBarrier = Elementary.log(barrier.barrier());
    }

    @Override
    public void start(Step today, double[][] out) {
      double alive = sign * (barrier.barrier() - today.price(barrier.asset())[0]) > 0 ? 1 : 0;
      Rows.fill(alive, out[0], today.size());
      if (barrier.valuesHit()) {
        Rows.fill(1 - alive, out[1], today.size());
      }
      discountBefore = 1;
    }

    @Override
    public void advance(Step step, double[][] out) {
      if (step.endTime() > barrier.watch().maturity()) {
        return;
      }
      Step.Conditioned.JumpTimes path = ((Step.Conditioned) step).jumpTimes();
      Bridge bridge = step.bridge(barrier.asset());
      double h = step.endTime() - step.startTime();
      double[] variance = bridge.variance();
      double[] shares = bridge.uniforms(0);
      double[] after = step.logPrice(barrier.asset());
      double discount = step.discount()[0];
      double decay = Elementary.log(discountBefore / discount);
      for (int i = 0; i < step.size(); i++) {
        double share = barrier.valuesHit() ? shares[i] : 1;
        double alive = 1;
        double aliveThen = 1;
        double before = 0;
        for (int piece = 0, pieces = path.cut(i, share); piece < pieces; piece++) {
          double product = distance(path.from(piece)) * distance(path.to(piece));
          alive *=
              1
                  - Elementary.exp(
                      -2
                          * product
                          / (variance[i] * h * (path.share(piece) - before) + Elementary.TINY));
          before = path.share(piece);
          aliveThen = before <= share ? alive : aliveThen;
        }
        alive = distance(after[i]) > 0 ? alive : 0;
        if (barrier.valuesHit()) {
          out[1][i] +=
              out[0][i]
                  * (discount * (1 - alive)
                      + decay * discountBefore * Elementary.exp(-decay * share) * (1 - aliveThen));
        }
        out[0][i] *= alive;
      }
      discountBefore = discount;
    }

    private double distance(double logPrice) {
      return Math.max(0, sign * (logBarrier - logPrice));
    }
  }

  /** Tracks an {@link Extreme} through the pieces between jumps. */
  record ExtremeAmongJumps(Extreme extreme) implements Tracker {
    @Override
    public void start(Step today, double[][] out) {
      Rows.copy(today.price(extreme.asset()), out[0], today.size());
    }

    @Override
    public void advance(Step step, double[][] out) {
      if (step.endTime() > extreme.watch().maturity()) {
        return;
      }
      Step.Conditioned.JumpTimes path = ((Step.Conditioned) step).jumpTimes();
      Bridge bridge = step.bridge(extreme.asset());
      double sign = extreme.side().sign();
      double h = step.endTime() - step.startTime();
      double[] variance = bridge.variance();
      double[] uniforms = bridge.uniforms(0);
      double[] after = step.logPrice(extreme.asset());
      for (int i = 0; i < step.size(); i++) {
        double highest = sign * after[i];
        double before = 0;
        for (int piece = 0, pieces = path.cut(i, 1); piece < pieces; piece++) {
          double move = path.to(piece) - path.from(piece);
          double spread = variance[i] * h * (path.share(piece) - before);
          double reach =
              Math.sqrt(
                  move * move
                      - 2 * spread * Elementary.log(piece == 0 ? uniforms[i] : path.uniform()));
          highest = Math.max(highest, 0.5 * (sign * (path.from(piece) + path.to(piece)) + reach));
          before = path.share(piece);
        }
        out[0][i] = sign * Math.max(sign * out[0][i], sign * Elementary.exp(sign * highest));
      }
    }
  }
}
