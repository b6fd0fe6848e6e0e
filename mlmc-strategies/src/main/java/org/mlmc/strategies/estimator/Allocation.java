package org.mlmc.strategies.estimator;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Dependence;

/**
 * Shares further samples among rungs: always to where they remove the most of the variance that is
 * over budget, per time step. For independent samples and one output this tends to the usual rule,
 * that a level's samples go as the square root of its variance over its cost.
 */
final class Allocation {
  private static final double FINE_STEP = 1.03;
  private static final double MOST_SAMPLES = 1e17;

  private final List<Rung> rungs;
  private final Gauge gauge;
  private final double[] totals;
  private final double[] growth;
  private final double[][] variances;
  private final double[][] kept;
  private final double[] budgets;

  /**
   * Plans until each output's variance is within its budget, or {@code allowance} steps are spent.
   */
  Allocation(List<Rung> rungs, Gauge gauge, double[] budgets, double allowance) {
    this.rungs = rungs;
    this.gauge = gauge;
    this.budgets = budgets;
    totals = new double[rungs.size()];
    growth = new double[totals.length];
    variances = new double[totals.length][budgets.length];
    kept = new double[totals.length][budgets.length];
    for (int r = 0; r < totals.length; r++) {
      Rung rung = rungs.get(r);
      totals[r] = (double) rung.samples();
      growth[r] = gauge.dependence(rung) == Dependence.REPLICATES ? 2 : FINE_STEP;
      for (int output = 0; output < budgets.length; output++) {
        Forecast forecast = gauge.forecast(rung, output);
        variances[r][output] = forecast.variance();
        kept[r][output] = Math.pow(growth[r], -forecast.rate());
      }
    }
    double left = allowance;
    for (int best = best(left); best >= 0; best = best(left)) {
      left -= stepCost(best);
      totals[best] *= growth[best];
      Rows.multiply(kept[best], variances[best], variances[best], budgets.length);
    }
  }

  /** Asks for each rung's next samples on the way to the plan. */
  void request(Map<Rung, Long> requests) {
    for (int r = 0; r < totals.length; r++) {
      Rung rung = rungs.get(r);
      if (totals[r] > rung.samples()) {
        requests.merge(rung, gauge.towards(rung, totals[r]), Math::max);
      }
    }
  }

  /** The time steps that some requests add. */
  static double cost(Map<Rung, Long> requests) {
    return requests.entrySet().stream()
        .mapToDouble(
            e ->
                (double) Math.max(0, e.getValue() - e.getKey().samples()) * e.getKey().sampleCost())
        .sum();
  }

  /** The time steps that the plan adds. */
  double cost() {
    return IntStream.range(0, totals.length)
        .mapToDouble(r -> (totals[r] - rungs.get(r).samples()) * rungs.get(r).sampleCost())
        .sum();
  }

  private double stepCost(int r) {
    return (growth[r] - 1) * totals[r] * rungs.get(r).sampleCost();
  }

  private int best(double allowance) {
    double[] excess = new double[budgets.length];
    Rows.scale(-1, budgets, excess, excess.length);
    for (double[] row : variances) {
      Rows.add(1, row, excess, excess.length);
    }
    int best = -1;
    double bestGain = 0;
    for (int r = 0; r < totals.length; r++) {
      double gain = 0;
      for (int output = 0; output < excess.length; output++) {
        if (excess[output] > 0) {
          gain +=
              Math.min(excess[output], variances[r][output] * (1 - kept[r][output]))
                  / (budgets[output] + Elementary.TINY);
        }
      }
      if (gain / stepCost(r) > bestGain && stepCost(r) <= allowance && totals[r] < MOST_SAMPLES) {
        best = r;
        bestGain = gain / stepCost(r);
      }
    }
    return best;
  }
}
