package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mlmc.api.estimator.Tally;
import org.mlmc.app.json.Json;
import org.mlmc.core.Result;

/** The statistics of one job's results over seeds. */
final class SeedStatistics {
  private final List<Double> prices = new ArrayList<>();
  private double exact = Double.NaN;
  private double squaredErrors;
  private double covered;
  private double claimedVariance;
  private double fineSteps;
  private double cost;
  private double seconds;
  private final Map<Integer, Double> samples = new TreeMap<>();

  void add(Result result) {
    exact = prices.isEmpty() ? result.closedForm().orElse(Double.NaN) : exact;
    prices.add(result.price());
    squaredErrors += Math.pow(result.price() - exact, 2);
    covered +=
        Double.isNaN(exact) ? Double.NaN : result.confidenceInterval().contains(exact) ? 1 : 0;
    claimedVariance += Math.pow(result.standardError(), 2);
    fineSteps +=
        result.levels().stream()
            .mapToDouble(level -> (double) level.samples() * level.steps())
            .sum();
    cost += (double) result.cost();
    seconds += result.seconds();
    result
        .levels()
        .forEach(level -> samples.merge(level.level(), (double) level.samples(), Double::sum));
  }

  /** The levels that any run used, and the mean number of samples on each. */
  Map<String, Object> levels() {
    return Json.object(
        "levels",
        List.copyOf(samples.keySet()),
        "samples",
        samples.values().stream().map(sum -> Math.round(sum / prices.size())).toList());
  }

  List<Double> prices() {
    return prices;
  }

  /** Over the seeds; from a single run, the variance that it reports. */
  double variance() {
    return prices.size() == 1 ? claimedVariance : tally().variance();
  }

  Map<String, Object> columns(double baselineVariance) {
    double n = prices.size();
    return Json.object(
        "runs",
        prices.size(),
        "mean",
        n == 0 ? Double.NaN : tally().mean(),
        "variance",
        variance(),
        "varianceRatio",
        baselineVariance / variance(),
        "trueRmse",
        Math.sqrt(squaredErrors / n),
        "coverage",
        covered / n,
        "cost",
        cost / n,
        "fineSteps",
        fineSteps / n,
        "seconds",
        seconds / n);
  }

  private Tally tally() {
    return Tally.of(prices.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
