package org.mlmc.core.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.wiener.Grid;

/** Runs the payoffs on a block's features, and discounts what they pay. */
final class Payments {
  private final PathState paths;
  private final Payoff[] payoffs;
  private final int[] contracts;
  private final double[][] amounts;
  private final int[] nodes;
  private final double[] discounts;
  private final double[][] values;

  /** By node, where discounting is random and something is paid: each path's discount factor. */
  private final Map<Integer, double[]> pathDiscounts = new HashMap<>();

  private final boolean[] keepsDiscount;
  private final double @Nullable [] indicator;
  private final double[] chance;
  private final double[][] ifNot;

  /** The arrays that add up to each flow that is shown. */
  private final List<List<double[]>> flows;

  private final List<double[]> redemptions = new ArrayList<>();

  Payments(Declarations declared, boolean showsFlows, PathState paths, Grid grid, int capacity) {
    this.paths = paths;
    payoffs = declared.payoffs().toArray(new Payoff[0]);
    int count = declared.payments().size();
    contracts = new int[count];
    amounts = new double[count][];
    nodes = new int[count];
    discounts = new double[count];
    keepsDiscount = new boolean[grid.steps() + 1];
    for (int k = 0; k < count; k++) {
      Declarations.Payment payment = declared.payments().get(k);
      contracts[k] = payment.contract();
      amounts[k] = payment.amounts();
      nodes[k] = payment.time() == 0 ? 0 : grid.node(payment.time());
      if (nodes[k] < 0) {
        throw new IllegalStateException("an option must declare the same payments on every call");
      }
      discounts[k] = paths.discount(nodes[k]);
      if (paths.process instanceof PathDiscount) {
        keepsDiscount[nodes[k]] = true;
        pathDiscounts.put(nodes[k], new double[capacity]);
      }
    }
    flows = showsFlows ? List.copyOf(declared.flows().values()) : List.of();
    declared
        .flows()
        .forEach((flow, rows) -> redemptions.addAll(flow.isRedemption() ? rows : List.of()));
    values = new double[payoffs.length + flows.size()][capacity];
    indicator = declared.indicator().orElse(null);
    chance = new double[indicator == null ? 0 : capacity];
    ifNot = new double[1 + flows.size()][chance.length];
  }

  /** Notes the discount factors at the node that the paths have reached. */
  void visit(int node) {
    if (keepsDiscount[node]) {
      Rows.copy(paths.discount(), pathDiscount(node), paths.size());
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

  /** Values the first contracts. */
  private double[][] pay(int count, int n) {
    for (double[] row : amounts) {
      Rows.fill(0, row, n);
    }
    for (double[] row : redemptions) {
      Rows.fill(0, row, n);
    }
    for (int contract = 0; contract < count; contract++) {
      payoffs[contract].pay(n);
      Rows.fill(0, values[contract], n);
    }
    for (int k = 0; k < amounts.length; k++) {
      if (keepsDiscount[nodes[k]]) {
        Rows.addProduct(pathDiscount(nodes[k]), amounts[k], values[contracts[k]], n);
      } else {
        Rows.add(discounts[k], amounts[k], values[contracts[k]], n);
      }
    }
    for (int k = 0; k < flows.size(); k++) {
      Rows.fill(0, own(k + 1), n);
      for (double[] row : flows.get(k)) {
        Rows.add(1, row, own(k + 1), n);
      }
    }
    return values;
  }

  private double[] pathDiscount(int node) {
    return Objects.requireNonNull(pathDiscounts.get(node));
  }
}
