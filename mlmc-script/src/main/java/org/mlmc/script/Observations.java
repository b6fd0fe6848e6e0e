package org.mlmc.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Features;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.feature.Side;
import org.mlmc.api.option.Paths;

/** Declares the features that a program reads. All of an asset's prices are one feature. */
final class Observations {
  private final Paths paths;
  private final double maturity;
  private final Map<Window, double[]> prices = new HashMap<>();

  Observations(Program program, Paths paths, double maturity) {
    this.paths = paths;
    this.maturity = maturity;
    Map<Integer, List<Double>> dates = new TreeMap<>();
    for (Program.Turn turn : program.turns) {
      if (turn.node().op == Op.PRICE) {
        dates
            .computeIfAbsent(turn.node().window().asset(), asset -> new ArrayList<>())
            .add(turn.node().horizon);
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

  /** The row of a feature, given its barriers or its strike. */
  double[] of(Node node, double level, double upper) {
    Window window = node.window();
    if (node.op == Op.PRICE) {
      return Objects.requireNonNull(prices.get(window));
    }
    int asset = window.asset();
    Monitoring when = window.monitoring();
    return paths.observe(
        switch (node.op) {
          case AVERAGE -> Features.average(asset, when, maturity);
          case LOWEST -> extreme(asset, Side.BELOW, Double.MAX_VALUE, when);
          case HIGHEST -> extreme(asset, Side.ABOVE, 0, when);
          case STAYS_ABOVE -> Features.survival(asset, Side.BELOW, level, when, maturity);
          case STAYS_BELOW -> Features.survival(asset, Side.ABOVE, level, when, maturity);
          case STAYS_BETWEEN -> Features.corridor(asset, level, upper, when, maturity);
          default ->
              Features.excess(
                  asset, node.op == Op.CALL ? Side.ABOVE : Side.BELOW, level, window.end());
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
