package org.mlmc.strategies.estimator.internal.loop;

import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Problem;
import org.mlmc.strategies.estimator.internal.sampling.Requests;
import org.mlmc.strategies.estimator.internal.tuning.Tuning;

/** The loop that all estimators of a multilevel sum share. A {@link Policy} steers it. */
public final class Driver {
  private Driver() {}

  /** Samples what the policy asks for, until it is content or the run is stopped. */
  public static Estimate run(Problem problem, Tuning tuning, LevelPlan plan, Policy policy) {
    Estimate estimate = sample(new MultilevelSum(problem, tuning, plan, policy), policy);
    for (String warning : tuning.warnings()) {
      estimate = estimate.withWarning(warning);
    }
    return estimate;
  }

  private static Estimate sample(MultilevelSum sum, Policy policy) {
    Problem problem = sum.problem();
    while (true) {
      Requests requests = sum.firstSamples();
      if (requests.isEmpty()) {
        sum.takeStock();
        Decision decision = policy.decide(sum);
        if (decision.status().isPresent()) {
          return new Conclusion(sum).estimate(decision.status().get());
        }
        requests = decision.requests();
      }
      if (!requests.isEmpty() && !problem.extend(requests.totals())) {
        return new Conclusion(sum).estimate(problem.stopped().orElseThrow());
      }
    }
  }
}
