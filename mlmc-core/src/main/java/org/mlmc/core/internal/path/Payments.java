package org.mlmc.core.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Staked;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Flow;

/** Runs the payoffs on a block's features, and discounts what they pay. */
public final class Payments {
  /**
   * An array that adds to one of the values.
   *
   * @param factor its discount factor, where that is the same on all paths
   * @param factors or else each path's
   */
  @SuppressWarnings("ArrayRecordComponent") // Buffers, and never compared.
  private record Entry(double[] amounts, int value, double factor, double @Nullable [] factors) {}

  private final PathState paths;
  private final Grid grid;
  private final Payoff[] payoffs;
  private final List<Entry> entries = new ArrayList<>();
  private final List<double[]> written = new ArrayList<>();
  private final double[][] values;

  /** By node, where discounting is random and something is paid: each path's discount factor. */
  private final double[][] pathDiscounts;

  private final double @Nullable [] indicator;
  private final double[] chance;
  private final double[][] ifNot;

  Payments(Declarations declared, boolean showsFlows, PathState paths, Grid grid, int capacity) {
    this.paths = paths;
    this.grid = grid;
    payoffs = declared.payoffs().toArray(new Payoff[0]);
    pathDiscounts = new double[grid.steps() + 1][];
    for (Declarations.Payment payment : declared.payments()) {
      entries.add(discounted(payment, payment.contract()));
      written.add(payment.amounts());
    }
    written.addAll(declared.redemptions());
    int count = payoffs.length;
    for (Flow flow : showsFlows ? declared.flows().keySet() : Set.<Flow>of()) {
      for (Declarations.Payment part : declared.flows().getOrDefault(flow, List.of())) {
        entries.add(
            flow.kind() == Flow.Kind.LEG
                ? discounted(part, count)
                : new Entry(part.amounts(), count, 1, null));
      }
      count++;
    }
    values = new double[count][capacity];
    indicator = declared.indicator().orElse(null);
    chance = new double[indicator == null ? 0 : capacity];
    ifNot = new double[1 + count - payoffs.length][chance.length];
  }

  /** Notes the discount factors at the node that the paths have reached. */
  void visit(int node) {
    if (pathDiscounts[node] != null) {
      Rows.copy(paths.discount(), pathDiscounts[node], paths.size());
    }
  }

  /**
   * The value of each contract, and then the flows. One with a conditioned indicator is valued at 0
   * and at 1, and mixed.
   */
  double[][] presentValues(int n) {
    if (indicator == null) {
      return pay(payoffs.length, n);
    }
    Rows.copy(indicator, chance, n);
    Rows.fill(0, indicator, n);
    pay(1, n);
    for (int k = 0; k < ifNot.length; k++) {
      Rows.copy(own(k), ifNot[k], n);
    }
    Rows.fill(1, indicator, n);
    pay(payoffs.length, n);
    for (int k = 0; k < ifNot.length; k++) {
      mix(own(k), ifNot[k], n);
    }
    return values;
  }

  /** The first contract's value, and after it its flows. */
  private double[] own(int k) {
    return values[k == 0 ? 0 : payoffs.length + k - 1];
  }

  private void mix(double[] value, double[] other, int n) {
    for (int i = 0; i < n; i++) {
      value[i] = chance[i] * value[i] + (1 - chance[i]) * other[i];
    }
  }

  /**
   * What the first contract, and each of its flows, has at stake on the paths that it last paid.
   */
  public double[][] stakes(Staked.Kind kind, int n) {
    written.forEach(row -> Rows.fill(0, row, n));
    if (indicator != null) {
      Arrays.setAll(indicator, i -> Math.max(0, Math.min(1, chance[i])));
    }
    ((Staked) payoffs[0]).stake(kind, n);
    return discount(n);
  }

  /** Whether it can tell. */
  public boolean isStaked() {
    return payoffs[0] instanceof Staked;
  }

  /** Whether those stakes leave out no jump. */
  public boolean knowsAllJumps() {
    return payoffs[0] instanceof Staked payoff && payoff.isComplete();
  }

  /** Values the first contracts. */
  private double[][] pay(int count, int n) {
    written.forEach(row -> Rows.fill(0, row, n));
    for (int contract = 0; contract < count; contract++) {
      payoffs[contract].pay(n);
    }
    return discount(n);
  }

  private double[][] discount(int n) {
    for (double[] value : values) {
      Rows.fill(0, value, n);
    }
    for (Entry entry : entries) {
      if (entry.factors() != null) {
        Rows.addProduct(entry.factors(), entry.amounts(), values[entry.value()], n);
      } else {
        Rows.add(entry.factor(), entry.amounts(), values[entry.value()], n);
      }
    }
    return values;
  }

  private Entry discounted(Declarations.Payment payment, int value) {
    int node = payment.time() == 0 ? 0 : grid.node(payment.time());
    if (node < 0) {
      throw new IllegalStateException("an option must declare the same payments on every call");
    }
    if (paths.process instanceof PathDiscount && pathDiscounts[node] == null) {
      pathDiscounts[node] = new double[payment.amounts().length];
    }
    return new Entry(payment.amounts(), value, paths.discount(node), pathDiscounts[node]);
  }
}
