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
        new Allocation(sum.current(), sum.forecaster(), goals.varianceBudgets(), allowance);
    Goals near = goals.within(reach.variances());
    Richardson richardson = new Richardson(sum, goals);
    if (richardson.isRefuted()) {
      sum.extrapolate(false);
      return Decision.again();
    }
    if (sum.canHalveBump() && sum.bumpIsClearlyLarge(near)) {
      sum.halveBump();
      return Decision.again();
    }
    if (sum.canRefine() && sum.gridIsClearlyCoarse(near)) {
      return mendGrid(sum, richardson, horizon);
    }
    Requests biases = sharpen(sum, near);
    if (biases.isEmpty() && sum.canHalveBump() && sum.bumpSeemsLarge(near)) {
      sum.halveBump();
      return Decision.again();
    }
    if (biases.isEmpty() && sum.canRefine() && sum.gridSeemsCoarse(near)) {
      return mendGrid(sum, richardson, horizon);
    }
    if (!biases.isEmpty() && reach.meetsBudgets() && biases.cost() <= BIAS_SHARE * horizon) {
      return Decision.sample(biases);
    }
    return sample(sum, goals, biases, allowance, horizon);
  }

  @Override
  public boolean surveys() {
    return true;
  }

  /** The samples that the estimates of bias need in order to decide. */
  private static Requests sharpen(MultilevelSum sum, Goals goals) {
    Requests bumps = sum.sharpenBumpBias(goals);
    return sum.gridIsClearlyCoarse(goals) ? bumps : sum.sharpenGridBias(goals).and(bumps);
  }

  /** Extrapolates if the order is shown, looks further if that is open, and else adds a level. */
  private static Decision mendGrid(MultilevelSum sum, Richardson richardson, double horizon) {
    if (richardson.isOpen() && richardson.isShown()) {
      sum.extrapolate(true);
      return Decision.again();
    }
    Requests evidence =
        richardson.isOpen() ? richardson.evidence().within(horizon) : new Requests();
    if (evidence.isEmpty()) {
      sum.refine();
    }
    return Decision.sample(evidence);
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
              sum.current(),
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
