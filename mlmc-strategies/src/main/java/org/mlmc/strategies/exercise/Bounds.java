package org.mlmc.strategies.exercise;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.estimator.CustomTerm;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;

/**
 * Bounds a price on paths that are independent of the fit. Its outputs are the lower bound of each
 * of the problem's outputs, the gap from each to its upper bound, and whether a path was paid.
 *
 * @param scenarios the model as it is, and then its bumps
 * @param values the number of the problem's outputs
 * @param isSteered whether paths are steered to where the option is worth most
 */
record Bounds(List<FittedScenario> scenarios, int values, boolean isSteered) implements CustomTerm {
  /** The bounds of a recipe; empty if the run stopped first. */
  static Optional<Bounds> of(Problem problem, Recipe recipe) {
    int values = recipe.outputs() == Method.Outputs.PRICE ? 1 : problem.outputs();
    boolean steered = problem.importanceSampling() != Switch.FALSE;
    return FittedScenario.all(problem, recipe).map(fitted -> new Bounds(fitted, values, steered));
  }

  @Override
  public Grid grid() {
    return plain().grid();
  }

  /** Each step's own numbers, and then each step's offsets for its branches. */
  @Override
  public int uniforms() {
    return grid().steps() * (2 * plain().uniforms() + plain().process().factors());
  }

  @Override
  public int outputs() {
    return 2 * values + 1;
  }

  @Override
  public long sampleCost() {
    return scenarios.stream().mapToLong(fitted -> fitted.branches() + grid().steps()).sum();
  }

  @Override
  public void evaluate(double[][] increments, double[][] uniforms, double[][] out, int n) {
    for (double[] row : out) {
      Rows.fill(0, row, n);
    }
    Steering steering = new Steering(scenarios.get(0), increments, uniforms, isSteered);
    for (FittedScenario fitted : scenarios) {
      boolean leads = fitted.equals(scenarios.get(0));
      BoundedPaths paths = new BoundedPaths(fitted, steering, leads, n);
      for (int output = 0; output < values; output++) {
        double weight = fitted.scenario().weight(output);
        Rows.add(weight, paths.lower, out[output], n);
        Rows.add(weight, paths.gap, out[values + output], n);
      }
      if (leads) {
        Rows.copy(paths.paid, out[2 * values], n);
      }
    }
  }

  private Scenario plain() {
    return scenarios.get(0).scenario();
  }
}
