package org.mlmc.strategies.exercise.internal.policy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.wiener.Grid;

/** Which lattices take the expectation over each step of one scenario. It is immutable. */
public final class Quadrature {
  /** The sizes on offer. Fibonacci numbers make the best lattices in two dimensions. */
  private static final int[] SIZES = {8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987};

  // The places in SIZES for a step that takes one random number, two, or more, and for the branches
  // with a jump. They are the least at which the bounds met within 0.02% on at-the-money puts.
  private static final int[] BY_DIMENSION = {0, 3, 5};
  private static final int WITH_JUMP = 3;

  // How much further up a step goes that ends in a kink of the value. Maturity's is the sharpest,
  // and makes most of the noise.
  private static final int BEFORE_KINK = 2;
  private static final int BEFORE_MATURITY = 4;

  /** A step this much shorter than the one before only parts the two sides of a dividend. */
  private static final double INSTANT = 1e-4;

  final Scenario scenario;
  public final List<Optional<JumpStratum>> strata;

  /** The random numbers of a step without a jump: the factors', then the scheme's. */
  final int diffusive;

  private final LatticeRule[] rules;
  private final LatticeRule jumpRule;

  public Quadrature(ExercisePolicy policy, Scenario scenario, int grade) {
    this.scenario = scenario;
    strata = JumpStratum.of(scenario);
    int all = scenario.process().factors() + scenario.uniforms();
    diffusive = all - (scenario.process() instanceof Jumps jumps ? jumps.jumpUniforms() : 0);
    jumpRule = new LatticeRule(all > diffusive ? SIZES[WITH_JUMP + grade] : 1, all);
    Map<Integer, LatticeRule> made = new HashMap<>();
    Grid grid = scenario.grid();
    rules = new LatticeRule[grid.steps()];
    for (int step = 0; step < rules.length; step++) {
      boolean last = step + 1 == rules.length;
      boolean kink =
          !last
              && policy.canExercise(step + 1)
              && (!policy.canExercise(step) || grid.length(step + 1) < INSTANT * grid.length(step));
      int dimension = strata.get(step).isPresent() ? diffusive : all;
      int place =
          BY_DIMENSION[Math.min(dimension, BY_DIMENSION.length) - 1]
              + grade
              + (last ? BEFORE_MATURITY : kink ? BEFORE_KINK : 0);
      rules[step] =
          made.computeIfAbsent(
              SIZES[Math.max(0, Math.min(place, SIZES.length - 1))],
              size -> new LatticeRule(size, all));
    }
  }

  LatticeRule rule(int step, boolean withJump) {
    return withJump ? jumpRule : rules[step];
  }

  /** The branches of one step. */
  public long branches(int step) {
    return (long) rules[step].size + (strata.get(step).isPresent() ? jumpRule.size : 0);
  }
}
