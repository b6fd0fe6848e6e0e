package org.mlmc.strategies.estimator.internal.loop;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Option;
import org.mlmc.strategies.estimator.internal.SyntheticLevels;
import org.mlmc.strategies.estimator.internal.tuning.Tuning;

/** A problem on {@link SyntheticLevels}, with a tolerance and a budget. */
final class SyntheticProblem {
  private static final Set<String> DEFAULTS =
      Set.of("steepness", "hasParts", "horizons", "begun", "stakes", "jumpLeverage");

  private final Map<Method, Simulation> simulations = new HashMap<>();
  private final SyntheticLevels.Law law;
  private final double tolerance;
  private final long maxCost;
  private final long seed;
  private long cost;
  private boolean exhausted;

  SyntheticProblem(SyntheticLevels.Law law, double tolerance, long maxCost, long seed) {
    this.law = law;
    this.tolerance = tolerance;
    this.maxCost = maxCost;
    this.seed = seed;
  }

  long cost() {
    return cost;
  }

  Estimate run(LevelPlan plan, Policy policy) {
    Problem problem =
        (Problem)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Problem.class},
                (self, method, arguments) ->
                    DEFAULTS.contains(method.getName())
                        ? InvocationHandler.invokeDefault(self, method, arguments)
                        : answer(method.getName(), arguments));
    return Driver.run(problem, Tuning.of(Method.plain()), plan, policy);
  }

  private Object answer(String question, Object[] arguments) {
    return switch (question) {
      case "simulation" ->
          simulations.computeIfAbsent(
              (Method) arguments[0], method -> new SyntheticLevels(method, law, 1, seed));
      case "extend" -> extend((Map<?, ?>) arguments[0]);
      case "target" -> tolerance;
      case "outputs", "factors" -> 1;
      case "uniforms" -> 0;
      case "jumpChance" -> 1.0;
      case "isCertain", "isContinuous" -> false;
      case "option" -> Option.paying(1, Features.price(0, 1), price -> price);
      case "importanceSampling" -> Switch.FALSE;
      case "cost" -> cost;
      case "remainingCost" -> maxCost - cost;
      case "stopped" -> Optional.of(Status.BUDGET_EXHAUSTED).filter(status -> exhausted);
      case "report", "process" -> null;
      default -> throw new UnsupportedOperationException(question);
    };
  }

  private boolean extend(Map<?, ?> totals) {
    totals.forEach(
        (key, total) -> {
          Rung rung = (Rung) key;
          long wanted = (Long) total - rung.samples();
          long extra = Math.min(wanted, (maxCost - cost) / rung.sampleCost());
          exhausted |= extra < wanted;
          cost += extra * rung.sampleCost();
          SyntheticLevels.extend(rung, rung.samples() + extra);
        });
    return !exhausted;
  }
}
