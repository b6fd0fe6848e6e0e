package org.mlmc.script.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.mlmc.api.expression.Node;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.option.Paths;
import org.mlmc.script.internal.compile.Read;
import org.mlmc.script.internal.compile.Window;

/** Declares the features that a program reads. All of an asset's prices are one feature. */
final class Observations {
  private final Paths paths;
  private final double maturity;
  private final Map<Window, double[]> prices = new HashMap<>();
  private final double[] numbers;

  /** The barriers on each side of each window. Several are a ladder, which is one feature. */
  private final Map<List<Object>, List<Double>> barriers = new HashMap<>();

  /** Declares the prices. The numbers are those of the turns that are known today. */
  Observations(Program program, Paths paths, double[] numbers, double maturity) {
    this.numbers = numbers;
    this.paths = paths;
    this.maturity = maturity;
    Map<Integer, List<Double>> dates = new TreeMap<>();
    for (Program.Turn turn : program.turns) {
      if (Read.kind(turn.node()) == Read.Kind.PRICE) {
        dates
            .computeIfAbsent(Read.window(turn.node()).asset(), asset -> new ArrayList<>())
            .add(turn.node().horizon);
      } else if (Read.kind(turn.node()) == Read.Kind.STAYS_ABOVE
          || Read.kind(turn.node()) == Read.Kind.STAYS_BELOW) {
        barriers
            .computeIfAbsent(
                List.of(Read.kind(turn.node()), Read.window(turn.node())), key -> new ArrayList<>())
            .add(numbers[turn.operand(0)]);
      }
    }
    dates.forEach(
        (asset, times) -> {
          Collections.sort(times);
          double[][] rows = paths.observeAll(Features.prices(asset, times));
          for (int k = 0; k < rows.length; k++) {
            prices.put(Window.at(asset, times.get(k)), rows[k]);
          }
        });
  }

  /** The row of a feature's turn. */
  double[] of(Program.Turn turn) {
    Node node = turn.node();
    Window window = Read.window(node);
    if (Read.kind(node) == Read.Kind.PRICE) {
      return Objects.requireNonNull(prices.get(window));
    }
    int asset = window.asset();
    Monitoring when = window.monitoring();
    double level = node.operands.isEmpty() ? 0 : numbers[turn.operand(0)];
    List<Double> ladder = barriers.get(List.of(Read.kind(node), window));
    if (ladder != null) {
      Side side = Read.kind(node) == Read.Kind.STAYS_ABOVE ? Side.BELOW : Side.ABOVE;
      return paths
          .observeAll(Features.ladder(asset, side, ladder, when, maturity))[ladder.indexOf(level)];
    }
    return paths.observe(
        switch (Read.kind(node)) {
          case AVERAGE -> Features.average(asset, when, maturity);
          case LOWEST -> extreme(asset, Side.BELOW, Double.MAX_VALUE, when);
          case HIGHEST -> extreme(asset, Side.ABOVE, 0, when);
          case STAYS_BETWEEN ->
              Features.corridor(asset, level, numbers[turn.operand(1)], when, maturity);
          default ->
              Features.excess(
                  asset,
                  Read.kind(node) == Read.Kind.CALL ? Side.ABOVE : Side.BELOW,
                  level,
                  window.end());
        });
  }

  /**
   * On dates, today's price does not count, so the extreme starts from one that every price passes.
   */
  private Feature extreme(int asset, Side side, double none, Monitoring when) {
    return when.isContinuous()
        ? Features.extreme(asset, side, when, maturity)
        : Features.extreme(asset, side, none, when, maturity);
  }
}
