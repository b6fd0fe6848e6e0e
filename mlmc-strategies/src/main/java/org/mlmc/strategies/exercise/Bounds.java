package org.mlmc.strategies.exercise;

import java.util.Arrays;
import java.util.List;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;

/**
 * Bounds a price on paths that are independent of the regression. With M the martingale of the
 * fitted values, the payoff at the policy's exercise less M then is a lower bound in the mean, and
 * the largest payoff less M over all dates is an upper bound (Rogers, "Monte Carlo valuation of
 * American options").
 */
final class Bounds {
  private static final int BLOCK = Valuer.BLOCK;

  /** The most blocks between two looks at the budget. */
  private static final int BATCH = 16;

  private final Problem problem;
  private final Policy policy;
  private final List<Scenario> scenarios;
  private final int pairs;
  private final long key;
  private final int outputs;

  /**
   * By output: lower bounds, then gaps. Then the price of holding on today, and the share of paths
   * that pay.
   */
  private final Tally[] tallies;

  private int blocks;

  Bounds(Problem problem, Policy policy, List<Scenario> scenarios, int pairs, long key) {
    this.problem = problem;
    this.policy = policy;
    this.scenarios = scenarios;
    this.pairs = pairs;
    this.key = key;
    outputs = problem.outputs();
    tallies = new Tally[2 * outputs + 2];
    Arrays.fill(tallies, Tally.of());
  }

  Tally lower(int output) {
    return tallies[output];
  }

  Tally gap(int output) {
    return tallies[outputs + output];
  }

  /** The lower bound if the option is not exercised today. */
  Tally held() {
    return tallies[2 * outputs];
  }

  /** The number of paths that were paid anything. */
  double payingPaths() {
    return tallies[2 * outputs + 1].mean() * (double) samples();
  }

  long samples() {
    return tallies[0].count();
  }

  int steps() {
    return scenarios.get(0).grid().steps();
  }

  long sampleCost() {
    return Math.max(1, steps() * Transition.cost(scenarios.get(0), pairs) * scenarios.size());
  }

  /** Samples up to at least a total, and returns false if the run stopped first. */
  boolean extend(long total) {
    while (samples() < total) {
      int count = (int) Math.min(BATCH, (total - samples() + BLOCK - 1) / BLOCK);
      if (!problem.spend(sampleCost() * count * BLOCK)) {
        return false;
      }
      int first = blocks;
      blocks += count;
      for (Tally[] block :
          problem.inParallel(count, k -> block(RandomStream.key(key, first + k)))) {
        Arrays.setAll(tallies, k -> tallies[k].merge(block[k]));
      }
    }
    return true;
  }

  private Tally[] block(long blockKey) {
    double[][] rows = new double[tallies.length][BLOCK];
    for (int s = 0; s < scenarios.size(); s++) {
      Walk walk = new Walk(scenarios.get(s), blockKey);
      for (int output = 0; output < outputs; output++) {
        Rows.add(scenarios.get(s).weight(output), walk.lower, rows[output], BLOCK);
        Rows.add(scenarios.get(s).weight(output), walk.gap, rows[outputs + output], BLOCK);
      }
      if (s == 0) {
        rows[2 * outputs] = walk.held;
        rows[2 * outputs + 1] = walk.paid;
      }
    }
    return Arrays.stream(rows).map(Tally::of).toArray(Tally[]::new);
  }

  /** One block of paths under one scenario. */
  private final class Walk {
    final double[] lower = new double[BLOCK];
    final double[] gap = new double[BLOCK];
    final double[] held = new double[BLOCK];
    final double[] paid = new double[BLOCK];

    Walk(Scenario scenario, long blockKey) {
      Transition transition = new Transition(policy, scenario, pairs);
      Valuer valuer = transition.valuer;
      double[] initial = scenario.process().initialState();
      double[][] x = new double[initial.length][BLOCK];
      for (int c = 0; c < x.length; c++) {
        Rows.fill(initial[c], x[c], BLOCK);
      }
      valuer.value(0, x);
      double today = valuer.exercise[0];
      boolean exercisesToday = valuer.exercises(0);
      double[] upper = new double[BLOCK];
      Rows.fill(today > 0 || steps() == 0 ? today : Double.NEGATIVE_INFINITY, upper, BLOCK);
      double[] martingale = new double[BLOCK];
      double[] expected = new double[BLOCK];
      for (int step = 0; step < steps(); step++) {
        transition.expect(step, blockKey, x, expected);
        transition.advance(step, blockKey, x);
        valuer.value(step + 1, x);
        boolean last = step + 1 == steps();
        for (int i = 0; i < BLOCK; i++) {
          martingale[i] += valuer.value[i] - expected[i];
          double net = valuer.exercise[i] - martingale[i];
          if (valuer.exercise[i] > 0 || last) {
            upper[i] = Math.max(upper[i], net);
          }
          if (paid[i] == 0 && (last || valuer.exercises(i))) {
            held[i] = net;
            paid[i] = valuer.exercise[i] > 0 ? 1 : 0;
          }
        }
      }
      if (exercisesToday) {
        Rows.fill(today, lower, BLOCK);
        Rows.fill(1, paid, BLOCK);
      } else {
        Rows.copy(held, lower, BLOCK);
      }
      Rows.combine(1, upper, -1, lower, gap, BLOCK);
    }
  }
}
