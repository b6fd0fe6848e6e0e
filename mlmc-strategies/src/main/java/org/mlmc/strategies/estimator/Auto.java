package org.mlmc.strategies.estimator;

import java.util.Optional;
import org.mlmc.api.estimator.CustomTerm;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.EstimatorFactory;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.strategies.estimator.internal.loop.AdaptivePolicy;
import org.mlmc.strategies.estimator.internal.loop.Driver;
import org.mlmc.strategies.estimator.internal.loop.LevelChoice;
import org.mlmc.strategies.estimator.internal.loop.LevelPlan;
import org.mlmc.strategies.estimator.internal.tuning.Tuner;
import org.mlmc.strategies.exercise.LongstaffSchwartz;

/**
 * Chooses whatever the job leaves open: Sobol points where the scheme allows them, the
 * construction, controls and shift by small pilots, and the cheapest ladder. Early exercise goes to
 * {@link LongstaffSchwartz}. It decides by counted cost alone, so the choice is the same on every
 * machine.
 */
public record Auto() implements Estimator {
  @Override
  public Estimate estimate(Problem problem) {
    if (problem.option() instanceof Exercisable) {
      return new LongstaffSchwartz()
          .estimate(problem)
          .withMethod("estimator", "longstaff-schwartz");
    }
    boolean sobol = !problem.hasWiener() && !problem.needsIndependentPaths();
    Method method = sobol ? Method.plain().withWiener(Tuner.sobol("bridge")) : Method.plain();
    Estimate estimate =
        Driver.run(
            problem,
            Tuner.tune(problem, method, sobol),
            LevelPlan.of(LevelChoice.BEST).extrapolating(),
            new AdaptivePolicy());
    return estimate.withMethod("estimator", estimate.levels().size() > 1 ? "mlmc" : "mc");
  }

  @Override
  public Optional<String> objection(Option option) {
    return Optional.empty();
  }

  @Override
  public boolean isAutomatic() {
    return true;
  }

  @Override
  @Internal
  public Optional<CustomTerm> customTerm(Problem problem, String recipe) {
    return new LongstaffSchwartz().customTerm(problem, recipe);
  }

  /** Registers {@code auto}. */
  public static final class Factory extends EstimatorFactory {
    /** For the service loader. */
    public Factory() {
      super("auto", "Chooses the sampler, the levels, the controls and the shift for the job.");
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new Auto();
    }
  }
}
