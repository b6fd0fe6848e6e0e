package org.mlmc.app.report;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.app.diagnostics.Comparison;
import org.mlmc.app.diagnostics.SeedStatistics;
import org.mlmc.app.report.Chart.Scale;

/**
 * The charts of {@code mlmc compare}. The swept values stand at 0, 1, ... on the horizontal axis.
 */
final class ComparisonCharts {
  /** The width over which the methods at one value are spread, which leaves a gap to the next. */
  private static final double GROUP_WIDTH = 0.6;

  private ComparisonCharts() {}

  static List<Chart> of(Comparison comparison) {
    List<Comparison.Row> all = comparison.rows();
    List<String> values = all.stream().map(row -> row.value().toString()).distinct().toList();
    List<String> methods = all.stream().map(Comparison.Row::method).distinct().toList();
    Chart spread =
        new Chart("Each run's price less their mean", "swept value", Scale.WHOLE, Scale.LINEAR)
            .labelled(values);
    Chart variance =
        new Chart("Variance of the price", "swept value", Scale.WHOLE, Scale.LOG).labelled(values);
    Chart cost = new Chart("Time steps", "swept value", Scale.WHOLE, Scale.LOG).labelled(values);
    for (String method : methods) {
      List<Comparison.Row> own = all.stream().filter(row -> row.method().equals(method)).toList();
      List<Double> places = Chart.values(own, row -> values.indexOf(row.value().toString()));
      double offset = GROUP_WIDTH * ((methods.indexOf(method) + 0.5) / methods.size() - 0.5);
      List<Double> x = new ArrayList<>();
      List<Double> y = new ArrayList<>();
      for (int k = 0; k < own.size(); k++) {
        SeedStatistics statistics = own.get(k).statistics();
        double mean = statistics.mean();
        for (double price : statistics.prices()) {
          x.add(places.get(k) + offset);
          y.add(price - mean);
        }
      }
      spread.dots(method, x, y);
      variance.line(method, places, Chart.values(own, row -> row.statistics().variance()));
      cost.line(method, places, Chart.values(own, row -> row.statistics().meanCost()));
    }
    return List.of(spread, variance, cost);
  }
}
