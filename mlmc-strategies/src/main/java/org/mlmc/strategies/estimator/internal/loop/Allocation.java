package org.mlmc.strategies.estimator.internal.loop;

import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.strategies.estimator.internal.error.Forecast;
import org.mlmc.strategies.estimator.internal.error.Forecaster;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/**
 * Shares further samples among rungs: always to where they remove the most of the variance that is
 * over budget, per time step. For independent samples and one output this tends to the usual rule,
 * that a level's samples go as the square root of its variance over its cost.
 */
final class Allocation {
  /** Independent samples are planned in steps of this factor. */
  private static final double FINE_STEP = 1.03;

  /** The most that a count can hold, with room to spare. */
  private static final double MOST_SAMPLES = 1e17;

  private final List<Rung> rungs;
  private final Forecaster forecaster;
  private final double[] totals;
  private final double[] growth;
  private final double[][] variances;
  private final double[][] kept;
  private final double[] budgets;

  /**
   * Plans until each output's variance is within its budget, or {@code allowance} steps are spent.
   */
  Allocation(PartialSum sum, Forecaster forecaster, double[] budgets, double allowance) {
    rungs = sum.rungs();
    this.forecaster = forecaster;
    this.budgets = budgets;
    totals = new double[rungs.size()];
    growth = new double[totals.length];
    variances = new double[totals.length][budgets.length];
    kept = new double[totals.length][budgets.length];
    for (int r = 0; r < totals.length; r++) {
      Rung rung = rungs.get(r);
      totals[r] = (double) rung.samples();
      growth[r] = forecaster.doubles(rung) ? 2 : FINE_STEP;
      for (int output = 0; output < budgets.length; output++) {
        Forecast forecast = forecaster.forecast(rung, output);
        variances[r][output] = Math.pow(sum.weight(rung), 2) * forecast.variance();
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

  /** Each rung's next samples on the way to the plan. */
  Requests requests() {
    Requests requests = new Requests();
    for (int r = 0; r < totals.length; r++) {
      requests.add(rungs.get(r), forecaster.towards(rungs.get(r), totals[r]));
    }
    return requests;
  }

  /** The variance of each output once the plan is carried out. */
  double[] variances() {
    double[] sums = new double[budgets.length];
    for (double[] row : variances) {
      Rows.add(1, row, sums, sums.length);
    }
    return sums;
  }

  boolean meetsBudgets() {
    double[] sums = variances();
    return IntStream.range(0, sums.length).allMatch(k -> sums[k] <= budgets[k]);
  }

  /** The further time steps to meet the budgets, roughly, also if the allowance falls short. */
  double wholeCost() {
    double[] sums = variances();
    double growth = 1;
    for (int k = 0; k < sums.length; k++) {
      growth = Math.max(growth, sums[k] / (budgets[k] + Elementary.TINY));
    }
    double cost = 0;
    for (int r = 0; r < totals.length; r++) {
      cost += (growth * totals[r] - rungs.get(r).samples()) * rungs.get(r).sampleCost();
    }
    return cost;
  }

  private double stepCost(int r) {
    return (growth[r] - 1) * totals[r] * rungs.get(r).sampleCost();
  }

  private int best(double allowance) {
    double[] excess = variances();
    Rows.add(-1, budgets, excess, excess.length);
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
