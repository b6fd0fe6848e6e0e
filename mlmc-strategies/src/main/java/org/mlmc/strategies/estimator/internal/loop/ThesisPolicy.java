package org.mlmc.strategies.estimator.internal.loop;

import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/**
 * The driver of Li, "Multilevel Monte Carlo Simulation Using Terminal Stratification". It counts
 * all samples as independent, whatever the sampler, and samples in full before it tests the bias.
 */
public final class ThesisPolicy implements Policy {
  @Override
  public Decision decide(MultilevelSum sum) {
    Requests requests = sum.evidence();
    if (!requests.isEmpty()) {
      return Decision.sample(requests);
    }
    if (sum.lacksEvidence()) {
      return Decision.end(Status.UNRELIABLE);
    }
    Goals goals = sum.goals();
    double budget = (double) sum.problem().remainingCost();
    requests = sum.sharpenBumpBias(goals).within(budget / 2);
    if (!requests.isEmpty()) {
      return Decision.sample(requests);
    }
    if (sum.canHalveBump() && sum.bumpSeemsLarge(goals)) {
      sum.halveBump();
      return Decision.again();
    }
    if (!sum.meets(goals) && sum.chooseLadder(goals, budget) && !sum.firstSamples().isEmpty()) {
      return Decision.again();
    }
    Allocation allocation =
        new Allocation(sum.current(), sum.forecaster(), goals.varianceBudgets(), budget);
    requests = allocation.requests();
    if (!requests.isEmpty()) {
      sum.report(allocation.wholeCost());
      return Decision.sample(requests);
    }
    if (sum.canRefine() && sum.gridSeemsCoarse(goals)) {
      sum.refine();
      return Decision.again();
    }
    // The bias counts as no less than its noise, which only more samples can lower.
    requests =
        sum.verdict() == Status.BUDGET_EXHAUSTED
            ? sum.sharpenGridBias(goals).within(budget)
            : requests;
    return requests.isEmpty() ? Decision.end(sum.verdict()) : Decision.sample(requests);
  }

  @Override
  public int leastLevel(Simulation simulation) {
    return 0;
  }

  @Override
  public Dependence dependence(Rung rung) {
    return Dependence.INDEPENDENT;
  }
}
