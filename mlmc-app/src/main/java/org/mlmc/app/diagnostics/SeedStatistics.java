package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mlmc.api.estimator.Tally;
import org.mlmc.core.Result;

/** The statistics of one job's results over seeds. */
public final class SeedStatistics {
  private final List<Double> prices = new ArrayList<>();
  private double exact = Double.NaN;
  private double squaredErrors;
  private double covered;
  private double claimedVariance;
  private double fineSteps;
  private double cost;
  private double seconds;
  private final Map<Integer, Double> samples = new TreeMap<>();

  SeedStatistics() {}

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

  /** The price of each run. */
  public List<Double> prices() {
    return Collections.unmodifiableList(prices);
  }

  /** The mean price; NaN without a run. */
  public double mean() {
    return prices.isEmpty() ? Double.NaN : tally().mean();
  }

  /** The variance over the seeds; from a single run, the variance that it reports. */
  public double variance() {
    return prices.size() == 1 ? claimedVariance : tally().variance();
  }

  /** The time steps of a run. */
  public double meanCost() {
    return cost / prices.size();
  }

  /** The error against the closed form; NaN without one. */
  double trueRmse() {
    return Math.sqrt(squaredErrors / prices.size());
  }

  /** The share of confidence intervals that hold the closed form; NaN without one. */
  double coverage() {
    return covered / prices.size();
  }

  double meanFineSteps() {
    return fineSteps / prices.size();
  }

  double meanSeconds() {
    return seconds / prices.size();
  }

  /** The levels that any run used. */
  List<Integer> levels() {
    return List.copyOf(samples.keySet());
  }

  /** The samples of a run on each of those levels. */
  List<Long> meanSamples() {
    return samples.values().stream().map(sum -> Math.round(sum / prices.size())).toList();
  }

  private Tally tally() {
    return Tally.of(prices.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
