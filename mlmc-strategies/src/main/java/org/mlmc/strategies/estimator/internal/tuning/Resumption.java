package org.mlmc.strategies.estimator.internal.tuning;

import java.util.List;
import java.util.Map;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.strategies.estimator.internal.error.TailSurvey;

/**
 * Lets a checkpoint finish under the method that began it. The pilots of one release choose that
 * again by themselves, but those of a later one need not.
 */
final class Resumption {

  private Resumption() {}

  /**
   * The tuning of the saved samples, if there are any and their shift hides nothing; else the one
   * given.
   */
  static Tuning of(Problem problem, Tuning chosen) {
    Map<Method, Integer> begun = problem.begun();
    if (begun.isEmpty() || begun.containsKey(chosen.method())) {
      return chosen;
    }
    Map.Entry<Method, Integer> saved = begun.entrySet().iterator().next();
    if (saved.getKey().tilt().drift().isEmpty()
        || !TailSurvey.isHopeless(problem, saved.getKey(), saved.getValue())) {
      return new Tuning(saved.getKey(), saved.getValue(), chosen.isConstant(), chosen.unseen());
    }
    return new Tuning(
        chosen.method(),
        chosen.firstLevel(),
        chosen.isConstant(),
        chosen.unseen(),
        List.of(
            "the checkpoint's samples are set aside, since their shift hides a part of the payoff"));
  }
}
