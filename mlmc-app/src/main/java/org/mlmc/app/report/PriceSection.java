package org.mlmc.app.report;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.api.estimator.Level;
import org.mlmc.app.report.Chart.Scale;
import org.mlmc.app.result.Details;
import org.mlmc.app.result.Failed;
import org.mlmc.app.result.FileResult;
import org.mlmc.app.result.Priced;
import org.mlmc.app.text.Summary;
import org.mlmc.core.Result;

/** What a report shows of one job file. */
final class PriceSection {
  private PriceSection() {}

  static void addTo(Page page, FileResult result) {
    page.heading(result.label());
    if (result.outcome() instanceof Priced priced) {
      page.facts(Summary.lines(priced));
      page.warnings(priced.warnings());
      List<Chart> charts =
          new ArrayList<>(RiskCharts.of(priced.details().sensitivities(), priced.job()));
      charts.addAll(flowCharts(priced.details().cashFlows()));
      charts.addAll(
          priced.levels().size() > 1 ? levelCharts(priced.levels()) : List.of(interval(priced)));
      charts.addAll(SmileCharts.of(priced.details().quotes()));
      page.charts(charts);
      Summary.tables(priced).forEach(page::table);
      page.job(priced.job());
    } else if (result.outcome() instanceof Failed failed) {
      page.warnings(List.of(failed.message()));
    }
  }

  private static List<Chart> flowCharts(List<Details.Flow> flows) {
    List<Double> times = Chart.values(flows, Details.Flow::time);
    return flows.size() < 2
        ? List.of()
        : List.of(
            new Chart("Expected payment", "years", Scale.LINEAR, Scale.LINEAR)
                .bars("payment", times, Chart.values(flows, flow -> flow.amount().value())),
            new Chart("Chance of redemption", "years", Scale.LINEAR, Scale.LINEAR)
                .bars(
                    "chance",
                    times,
                    Chart.values(
                        flows,
                        flow -> flow.redemption().map(Priced.Quantity::value).orElse(Double.NaN))));
  }

  private static List<Chart> levelCharts(List<Level> levels) {
    List<Double> x = Chart.values(levels, Level::level);
    return List.of(
        Chart.perLevel("Variance per level")
            .line("variance", x, Chart.values(levels, Level::variance)),
        Chart.perLevel("Size of the mean per level")
            .line("mean", x, Chart.values(levels, Level::mean)),
        Chart.perLevel("Samples and cost per level")
            .line("samples", x, Chart.values(levels, level -> (double) level.samples()))
            .line("time steps", x, Chart.values(levels, level -> (double) level.cost())));
  }

  private static Chart interval(Priced priced) {
    Result.Interval interval = priced.confidenceInterval();
    List<Double> middle = List.of(0.0);
    return new Chart("The price and its 95% interval", "", Scale.WHOLE, Scale.LINEAR)
        .labelled(List.of("price"))
        .line("interval", List.of(0.0, 0.0), List.of(interval.lower(), interval.upper()))
        .dots("price", middle, List.of(priced.price().value()))
        .dots("closed form", middle, List.of(priced.closedForm().orElse(Double.NaN)));
  }
}
