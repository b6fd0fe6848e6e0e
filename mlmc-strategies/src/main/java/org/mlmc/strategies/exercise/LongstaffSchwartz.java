package org.mlmc.strategies.exercise;

import java.util.Map;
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

/**
 * Early exercise by a fitted value of holding on. The price is what the policy earns on fresh
 * paths, extrapolated to exercise at any time. Its bias covers the gap to a dual upper bound, and
 * what the extrapolation leaves.
 */
public record LongstaffSchwartz() implements Estimator {
  @Override
  public Estimate estimate(Problem problem) {
    boolean sobol = !problem.hasWiener() && !problem.needsIndependentPaths();
    Method method = sobol ? Method.plain().withWiener(Map.of("type", "sobol")) : Method.plain();
    return new Refinement(problem, method).run();
  }

  @Override
  @Internal
  public Optional<CustomTerm> customTerm(Problem problem, String recipe) {
    return Bounds.of(problem, Recipe.parse(recipe)).map(bounds -> bounds);
  }

  @Override
  public Optional<String> objection(Option option) {
    return option instanceof Exercisable
        ? Optional.empty()
        : Optional.of("the option has no early exercise");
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
