package org.mlmc.strategies.estimator.internal.loop;

import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Status;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/** Takes a given number of samples, and claims no tolerance. An open grid is settled first. */
public record FixedPolicy(long samples) implements Policy {
  /**
   * Under a budget, one round on the grid's bias may take this share, since the price comes first.
   */
  private static final double BIAS_SHARE = 0.125;

  /** With fewer paths than this that differ from the rest, there is no sign of an error at all. */
  private static final double FEWEST_HITS = 2;

  @Override
  public Decision decide(MultilevelSum sum) {
    if (sum.plan().testsBias() && !sum.lacksEvidence()) {
      sum.startForecasts();
      Goals goals = sum.goals();
      Requests bias = sum.gridIsClearlyCoarse(goals) ? new Requests() : sum.sharpenGridBias(goals);
      if (!bias.isEmpty() && bias.cost() <= BIAS_SHARE * sum.problem().remainingCost()) {
        return Decision.sample(bias);
      }
      boolean isSettled = bias.isEmpty();
      if (isSettled && sum.canRefine() && sum.gridSeemsCoarse(goals)) {
        sum.refine();
        return Decision.again();
      }
    }
    Requests requests = new Requests();
    sum.rungs().forEach(rung -> requests.add(rung, samples));
    sum.report(requests.cost());
    if (!requests.isEmpty()) {
      return Decision.sample(requests);
    }
    Rung only = sum.rungs().get(0);
    boolean isBlind =
        TallyErrors.hits(only.fineTally()) < FEWEST_HITS && only.samples() > FEWEST_HITS;
    return Decision.end(sum.isRandom() && isBlind ? Status.UNRELIABLE : Status.FIXED);
  }

  @Override
  public long firstSamples(Rung rung, long wished) {
    return wished;
  }
}
