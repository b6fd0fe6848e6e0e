package org.mlmc.core.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.Capable;
import org.mlmc.api.capability.Staked;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;
import org.mlmc.core.internal.layout.Declarations;
import org.mlmc.core.internal.layout.Flow;

/** Runs the payoffs on a block's features, and discounts what they pay. */
public final class Payments {
  /**
   * An array that adds to one of the values.
   *
   * @param factor its quantity, times its discount factor where that is the same on all paths
   * @param factors or else each path's
   */
  @SuppressWarnings("ArrayRecordComponent") // Buffers, and never compared.
  private record Entry(double[] amounts, int value, double factor, double @Nullable [] factors) {}

  private final PathState paths;
  private final Grid grid;
  private final List<Declarations.Part> parts;
  private final List<Declarations.Part> own;
  private final List<Entry> entries = new ArrayList<>();
  private final double[][] values;

  /** By node, where discounting is random and something is paid: each path's discount factor. */
  private final double[][] pathDiscounts;

  private final double[] chance;
  private final double[][] ifNot;

  Payments(Declarations declared, boolean showsFlows, PathState paths, Grid grid, int capacity) {
    this.paths = paths;
    this.grid = grid;
    parts = declared.parts();
    own = declared.ownParts();
    pathDiscounts = new double[grid.steps() + 1][];
    parts.forEach(part -> addDiscounted(part, part.contract, part.position.quantity()));
    int count = parts.get(parts.size() - 1).contract + 1;
    Map<Flow, Integer> places = new HashMap<>();
    for (Flow flow : showsFlows ? declared.flows().keySet() : Set.<Flow>of()) {
      for (Declarations.Part part :
          flow.kind() == Flow.Kind.LEG
              ? declared.flows().getOrDefault(flow, List.of())
              : List.<Declarations.Part>of()) {
        addDiscounted(part, count, part.position.share());
      }
      places.put(flow, count++);
    }
    addFlows(Flow.Kind.PAYMENT, own.get(0).payments, places);
    addFlows(Flow.Kind.REDEMPTION, own.get(0).redemptions, places);
    values = new double[count][capacity];
    int most =
        own.stream()
            .filter(part -> part.indicator().isPresent())
            .mapToInt(part -> part.payments.size() + part.redemptions.size())
            .max()
            .orElse(-1);
    chance = new double[most < 0 ? 0 : capacity];
    ifNot = new double[Math.max(0, most)][capacity];
  }

  /** Notes the discount factors at the node that the paths have reached. */
  void visit(int node) {
    if (pathDiscounts[node] != null) {
      Rows.copy(paths.discount(), pathDiscounts[node], paths.size());
    }
  }

  /** The value of each contract, and then the flows. */
  double[][] presentValues(int n) {
    parts.forEach(part -> pay(part, n));
    return discount(false, n);
  }

  /**
   * What the first contract, and each of its flows, has at stake on the paths that it last paid.
   */
  public double[][] stakes(Staked.Kind kind, int n) {
    double[] amongLegs = new double[n];
    if (isOfLegs()) {
      own.forEach(part -> pay(part, n));
      stakeAmongLegs(kind, n);
      Rows.copy(discount(true, n)[0], amongLegs, n);
    }
    for (Declarations.Part part : own) {
      part.indicator().ifPresent(row -> Arrays.setAll(row, i -> Math.max(0, Math.min(1, row[i]))));
      part.run(
          count ->
              Capable.find(part.payoff, Staked.class)
                  .ifPresent(payoff -> payoff.stake(kind, count)),
          n);
    }
    Rows.add(1, amongLegs, discount(true, n)[0], n);
    return values;
  }

  /** Whether it can tell. */
  public boolean isStaked() {
    return isOfLegs() || own.get(0).payoff instanceof Staked;
  }

  /** Whether those stakes leave out no jump. */
  public boolean knowsAllJumps() {
    return isStaked()
        && own.stream()
            .allMatch(
                part ->
                    part.payoff instanceof Staked payoff ? payoff.isComplete() : !part.mayJump());
  }

  private boolean isOfLegs() {
    return own.get(0).position.leg() >= 0;
  }

  /**
   * Puts stakes in place of the legs' amounts. Another leg may cancel one that jumps on all but a
   * few paths, so its whole size is at stake. And close kinks in different legs make a narrow peak.
   */
  private void stakeAmongLegs(Staked.Kind kind, int n) {
    List<double[]> rows = new ArrayList<>();
    List<Double> times = new ArrayList<>();
    for (Declarations.Part part : own) {
      for (Declarations.Payment payment : part.payments) {
        double[] row = payment.amounts();
        rows.add(row);
        times.add(part.position.option().maturity());
        if (kind == Staked.Kind.JUMP) {
          Arrays.setAll(row, i -> part.mayJump() ? Math.abs(row[i]) : 0);
        }
      }
    }
    double[] heights = kind == Staked.Kind.WINDOW ? Staked.heights(rows, times, n) : new double[0];
    IntStream.range(0, heights.length).forEach(k -> Rows.fill(heights[k], rows.get(k), n));
  }

  /** A part with a conditioned indicator is paid at 0 and at 1, and mixed. */
  private void pay(Declarations.Part part, int n) {
    double[] indicator = part.indicator().orElse(null);
    if (indicator == null) {
      part.run(part.payoff, n);
      return;
    }
    Rows.copy(indicator, chance, n);
    Rows.fill(0, indicator, n);
    part.run(part.payoff, n);
    for (int k = 0; k < part.payments.size() + part.redemptions.size(); k++) {
      Rows.copy(written(part, k), ifNot[k], n);
    }
    Rows.fill(1, indicator, n);
    part.run(part.payoff, n);
    for (int k = 0; k < part.payments.size() + part.redemptions.size(); k++) {
      mix(written(part, k), ifNot[k], n);
    }
    Rows.copy(chance, indicator, n);
  }

  private static double[] written(Declarations.Part part, int k) {
    return (k < part.payments.size()
            ? part.payments.get(k)
            : part.redemptions.get(k - part.payments.size()))
        .amounts();
  }

  private void mix(double[] value, double[] other, int n) {
    for (int i = 0; i < n; i++) {
      value[i] = chance[i] * value[i] + (1 - chance[i]) * other[i];
    }
  }

  private double[][] discount(boolean isGross, int n) {
    for (double[] value : values) {
      Rows.fill(0, value, n);
    }
    for (Entry entry : entries) {
      double factor = isGross ? Math.abs(entry.factor()) : entry.factor();
      double[] factors = entry.factors();
      double[] amounts = entry.amounts();
      double[] sum = values[entry.value()];
      if (factors == null) {
        Rows.add(factor, amounts, sum, n);
      }
      for (int i = 0; factors != null && i < n; i++) {
        sum[i] += factor * factors[i] * amounts[i];
      }
    }
    return values;
  }

  private void addFlows(
      Flow.Kind kind, List<Declarations.Payment> arrays, Map<Flow, Integer> places) {
    for (Declarations.Payment one : arrays) {
      Integer place = places.get(new Flow(kind, one.time()));
      if (place != null) {
        entries.add(new Entry(one.amounts(), place, 1, null));
      }
    }
  }

  private void addDiscounted(Declarations.Part part, int value, double quantity) {
    for (Declarations.Payment payment : part.payments) {
      int node = payment.time() == 0 ? 0 : grid.node(payment.time());
      if (node < 0) {
        throw new IllegalStateException("an option must declare the same payments on every call");
      }
      if (paths.pathDiscount != null && pathDiscounts[node] == null) {
        pathDiscounts[node] = new double[payment.amounts().length];
      }
      entries.add(
          new Entry(
              payment.amounts(),
              value,
              quantity * (pathDiscounts[node] == null ? paths.discount(node) : 1),
              pathDiscounts[node]));
    }
  }
}
