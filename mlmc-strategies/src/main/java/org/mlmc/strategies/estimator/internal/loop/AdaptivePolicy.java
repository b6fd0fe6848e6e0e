package org.mlmc.strategies.estimator.internal.loop;

import java.util.Optional;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Status;
import org.mlmc.strategies.estimator.internal.error.TailSurvey;
import org.mlmc.strategies.estimator.internal.error.Tails;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/**
 * The default policy: it settles the grid and the bumps first, and then samples to the tolerance.
 *
 * <p>A run may be stopped at any time, so it never aims further than a horizon: a few times its
 * cost so far, and no more than its budget. While the tolerance is beyond that, it aims at the
 * error that it can reach, and so brings bias and noise down together.
 */
public final class AdaptivePolicy implements Policy {
  /** The time steps that a run may always plan for: some hundredths of a second. */
  private static final double SHORT_RUN = 1 << 22;

  /** Beyond that, it plans for this many times its cost so far. */
  private static final double LOOK_AHEAD = 3;

  /** The share of the horizon that is kept for estimating biases. */
  private static final double BIAS_SHARE = 0.25;

  @Override
  public Decision decide(MultilevelSum sum) {
    Problem problem = sum.problem();
    if (sum.isRandom()) {
      Optional<Tails> tails =
          TailSurvey.update(problem, sum.errors(), sum.firstLevel(), sum.rungs());
      if (tails.isEmpty()) {
        return Decision.end(problem.stopped().orElse(Status.BUDGET_EXHAUSTED));
      }
      sum.heed(tails.get());
    }
    Requests evidence = sum.evidence();
    if (!evidence.isEmpty()) {
      return Decision.sample(evidence);
    }
    if (sum.lacksEvidence()) {
      return Decision.end(Status.UNRELIABLE);
    }
    sum.startForecasts();
    double horizon =
        Math.min(
            (double) problem.remainingCost(), Math.max(SHORT_RUN, LOOK_AHEAD * problem.cost()));
    Goals goals = sum.goals();
    boolean isBiased = !sum.simulation().isExact() || problem.outputs() > 1;
    double allowance = isBiased ? (1 - BIAS_SHARE) * horizon : horizon;
    Allocation reach =
        new Allocation(sum.rungs(), sum.forecaster(), goals.varianceBudgets(), allowance);
    Goals near = goals.within(reach.variances());
    if (sum.canHalveBump() && sum.bumpIsClearlyLarge(near)) {
      sum.halveBump();
      return Decision.again();
    }
    if (sum.canRefine() && sum.gridIsClearlyCoarse(near)) {
      sum.refine();
      return Decision.again();
    }
    Requests biases = sharpen(sum, near);
    if (biases.isEmpty() && mendBias(sum, near)) {
      return Decision.again();
    }
    if (!biases.isEmpty() && reach.meetsBudgets() && biases.cost() <= BIAS_SHARE * horizon) {
      return Decision.sample(biases);
    }
    return sample(sum, goals, biases, allowance, horizon);
  }

  /** The samples that the estimates of bias need in order to decide. */
  private static Requests sharpen(MultilevelSum sum, Goals goals) {
    Requests bumps = sum.sharpenBumpBias(goals);
    return sum.gridIsClearlyCoarse(goals) ? bumps : sum.sharpenGridBias(goals).and(bumps);
  }

  /** Halves the bump or adds a level, if its bias is too large and that can be done. */
  private static boolean mendBias(MultilevelSum sum, Goals goals) {
    if (sum.canHalveBump() && sum.bumpSeemsLarge(goals)) {
      sum.halveBump();
      return true;
    }
    if (sum.canRefine() && sum.gridSeemsCoarse(goals)) {
      sum.refine();
      return true;
    }
    return false;
  }

  /**
   * Samples the sum within an allowance, and the estimates of bias with the rest of the horizon.
   */
  private static Decision sample(
      MultilevelSum sum, Goals goals, Requests biases, double allowance, double horizon) {
    Requests requests = new Requests();
    if (!sum.meets(goals)) {
      boolean isNew = sum.chooseLadder(goals, allowance);
      if (isNew && (!sum.firstSamples().isEmpty() || sum.meets(goals))) {
        return Decision.again();
      }
      Allocation allocation =
          new Allocation(
              sum.rungs(),
              sum.forecaster(),
              goals.varianceBudgets(),
              biases.isEmpty() ? horizon : allowance);
      requests = allocation.requests();
      sum.report(allocation.wholeCost());
    }
    requests.and(biases.within(horizon - requests.cost()));
    return requests.isEmpty() ? Decision.end(sum.verdict()) : Decision.sample(requests);
  }
}
