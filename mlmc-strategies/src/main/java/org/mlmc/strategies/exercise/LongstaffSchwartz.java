package org.mlmc.strategies.exercise;

import java.util.Optional;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.EstimatorFactory;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Arguments;

/**
 * Early exercise by regression. The price is the lower bound that the fitted policy earns on fresh
 * paths, and its bias covers the gap to a dual upper bound and the spacing of exercise dates.
 */
public record LongstaffSchwartz() implements Estimator {
  @Override
  public Estimate estimate(Problem problem) {
    Estimate estimate = new Refinement(problem).run();
    boolean otherSampler = !"pseudo-random".equals(estimate.method().get("wiener"));
    if (otherSampler
        || problem.controlVariates() == Switch.TRUE
        || problem.importanceSampling() == Switch.TRUE) {
      return estimate
          .withMethod("wiener", "pseudo-random")
          .withWarning(
              "early exercise uses pseudo-random paths and its own control, so the job's sampler, controls and shift were not used");
    }
    return estimate;
  }

  @Override
  public Optional<String> objection(Option option) {
    return option instanceof Exercisable
        ? Optional.empty()
        : Optional.of("the option has no early exercise");
  }

  @Override
  public boolean isDistributable(Option option) {
    return false;
  }

  /** Registers {@code longstaff-schwartz}. */
  public static final class Factory extends EstimatorFactory {
    /** For the service loader. */
    public Factory() {
      super("longstaff-schwartz", "Early exercise by regression, with a dual upper bound.");
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new LongstaffSchwartz();
    }
  }
}
