package org.mlmc.strategies.exercise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.wiener.Grid;
import org.mlmc.strategies.exercise.internal.policy.AntitheticBranching;
import org.mlmc.strategies.exercise.internal.policy.Branching;
import org.mlmc.strategies.exercise.internal.policy.Effort;
import org.mlmc.strategies.exercise.internal.policy.ExerciseGrids;
import org.mlmc.strategies.exercise.internal.policy.ExercisePolicy;
import org.mlmc.strategies.exercise.internal.policy.Induction;
import org.mlmc.strategies.exercise.internal.policy.JumpStratum;
import org.mlmc.strategies.exercise.internal.policy.LatticeBranching;
import org.mlmc.strategies.exercise.internal.policy.Quadrature;
import org.mlmc.strategies.exercise.internal.policy.Regression;

/**
 * A scenario with the policy that it follows.
 *
 * @param branching makes what takes the expectation over a step, for one thread
 * @param branches the branches of one path, over all steps
 * @param strata by step, the uniform numbers that make a jump
 */
record FittedScenario(
    Scenario scenario,
    ExercisePolicy policy,
    Supplier<Branching> branching,
    long branches,
    List<Optional<JumpStratum>> strata) {
  /**
   * Fits a recipe's scenarios; empty if the run stopped first. A bump of today's state shares the
   * first scenario's table, and any other gets its own. A regression is too dear to repeat, so
   * there all scenarios share one policy.
   */
  static Optional<List<FittedScenario>> all(Problem problem, Recipe recipe) {
    Exercisable option = (Exercisable) problem.option();
    Simulation simulation = problem.simulation(recipe.method());
    Grid grid =
        ExerciseGrids.of(simulation, option, problem.process(), recipe.timeScale())
            .grid(recipe.level());
    List<Scenario> scenarios = simulation.scenarios(grid);
    Scenario plain = scenarios.get(0);
    Effort effort = new Effort(recipe.grade(), plain, problem.isCertain());
    List<double[]> starts = scenarios.stream().map(s -> s.process().initialState()).toList();
    long key =
        RandomStream.key(RandomStream.key(problem.seed(), -1 - recipe.level()), recipe.grade());
    boolean tabulates = Effort.tabulates(plain.process());
    ExercisePolicy shared = new ExercisePolicy(option, grid, tabulates);
    if (!tabulates) {
      return new Regression(problem, shared, effort, key).fit(starts)
          ? Optional.of(scenarios.stream().map(s -> regressed(s, shared, effort.pairs())).toList())
          : Optional.empty();
    }
    List<FittedScenario> fitted = new ArrayList<>();
    for (int s = 0; s < scenarios.size(); s++) {
      boolean movesState = !Arrays.equals(starts.get(s), starts.get(0));
      ExercisePolicy policy =
          s == 0 || movesState ? shared : new ExercisePolicy(option, grid, true);
      Quadrature quadrature = new Quadrature(policy, scenarios.get(s), recipe.grade());
      if (!movesState
          && !new Induction(problem, policy, quadrature).fit(starts, effort.nodes(), key)) {
        return Optional.empty();
      }
      fitted.add(
          new FittedScenario(
              scenarios.get(s),
              policy,
              () -> new LatticeBranching(policy, quadrature, false),
              IntStream.range(0, grid.steps()).mapToLong(quadrature::branches).sum(),
              quadrature.strata));
    }
    return Optional.of(fitted);
  }

  private static FittedScenario regressed(Scenario scenario, ExercisePolicy policy, int pairs) {
    return new FittedScenario(
        scenario,
        policy,
        () -> new AntitheticBranching(policy, scenario, pairs),
        scenario.grid().steps() * AntitheticBranching.branches(scenario, pairs),
        JumpStratum.of(scenario));
  }
}
