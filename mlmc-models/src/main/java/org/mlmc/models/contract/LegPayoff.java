package org.mlmc.models.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.BiConsumer;
import org.mlmc.api.capability.Kink;
import org.mlmc.api.capability.Staked;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.ForwardingPaths;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.option.internal.Itemised;

/** What one leg adds to the payments of a portfolio. It belongs to one thread. */
final class LegPayoff {
  private final Portfolio.Leg leg;
  private final Payoff payoff;

  // By payment: the amounts of one unit, and those of the portfolio.
  private final List<double[]> own = new ArrayList<>();
  private final List<double[]> shared = new ArrayList<>();

  private boolean hasConditions;

  /** Declares a leg, which adds to the portfolio's payments by their times. */
  LegPayoff(Portfolio.Leg leg, Paths paths, Map<Double, double[]> totals) {
    this.leg = leg;
    BiConsumer<Double, double[]> item =
        paths instanceof Itemised itemised ? itemised.leg(leg.id()) : (time, amounts) -> {};
    payoff =
        leg.option()
            .payoff(
                new ForwardingPaths(paths) {
                  @Override
                  public double[] payment(double time) {
                    double[] amounts = buffer();
                    item.accept(time, amounts);
                    own.add(amounts);
                    shared.add(totals.computeIfAbsent(time, paths::payment));
                    return amounts;
                  }

                  @Override
                  public Condition condition() {
                    hasConditions = true;
                    return paths.condition();
                  }
                });
  }

  void pay(int n) {
    run(payoff, n);
    addToTotal(leg.quantity(), n);
  }

  /**
   * Adds the stakes of some legs to their portfolio's, with those of close kinks in different legs.
   */
  static void stake(List<LegPayoff> legs, Staked.Kind kind, int n) {
    if (kind == Staked.Kind.WINDOW) {
      List<Kink> kinks = new ArrayList<>();
      for (LegPayoff one : legs) {
        one.run(one.payoff, n);
        one.own.forEach(row -> kinks.add(new Kink(row, n, one.leg.option().maturity())));
      }
      PrimitiveIterator.OfDouble heights = Arrays.stream(Kink.heights(kinks)).iterator();
      for (LegPayoff one : legs) {
        one.own.forEach(row -> Rows.fill(heights.nextDouble(), row, n));
        one.addToTotal(Math.abs(one.leg.quantity()), n);
      }
    }
    legs.forEach(one -> one.stake(kind, n));
  }

  /**
   * Another leg may cancel one that jumps on all but a few paths, so its whole size is at stake
   * beside its own branches.
   */
  private void stake(Staked.Kind kind, int n) {
    if (kind == Staked.Kind.JUMP && mayJump()) {
      run(payoff, n);
      own.forEach(row -> Arrays.setAll(row, i -> Math.abs(row[i])));
      addToTotal(Math.abs(leg.quantity()), n);
    }
    run(payoff instanceof Staked staked ? count -> staked.stake(kind, count) : count -> {}, n);
    addToTotal(Math.abs(leg.quantity()), n);
  }

  boolean isComplete() {
    return payoff instanceof Staked staked ? staked.isComplete() : !mayJump();
  }

  private boolean mayJump() {
    return hasConditions || !leg.option().isContinuous();
  }

  private void run(Payoff rule, int n) {
    own.forEach(row -> Rows.fill(0, row, n));
    rule.pay(n);
  }

  private void addToTotal(double quantity, int n) {
    for (int k = 0; k < own.size(); k++) {
      Rows.add(quantity, own.get(k), shared.get(k), n);
    }
  }
}
