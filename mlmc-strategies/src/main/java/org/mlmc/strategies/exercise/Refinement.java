package org.mlmc.strategies.exercise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.option.Exercisable;

/**
 * Prices early exercise on ever finer grids, and with ever more effort, until the bias is within
 * the tolerance. The bias is the gap between the bounds, and the change since the last grids.
 */
final class Refinement {
  private static final int FEWEST_STEPS = 8;
  private static final int MOST_STEPS = 2048;
  private static final long FEWEST_PATHS = 2048;
  private static final double ENOUGH_PAYING_PATHS = 20;
  private static final long SEARCH_COST = 1L << 28;

  /**
   * The shares of a target that the gap may take before more effort is spent, and the noise of a
   * bound.
   */
  private static final double GAP_SHARE = 0.35;

  private static final double NOISE_SHARE = 0.15;

  private final Problem problem;
  private final Simulation simulation;
  private final Simulation bumped;

  /** Whether the grid leaves a bias: from the spacing of exercise dates, or from the scheme. */
  private final boolean refines;

  /** The bounds on each grid so far, coarsest first. */
  private final List<Bounds> stages = new ArrayList<>();

  private @Nullable Bounds bumpErrors;
  private int grade;

  Refinement(Problem problem) {
    this.problem = problem;
    Exercisable option = (Exercisable) problem.option();
    boolean exact = problem.simulation(Method.plain()).isExact();
    refines = option.maturity() > 0 && (option.exercise().isContinuous() || !exact);
    Method method =
        Method.plain()
            .withSteps(
                refines && option.exercise().dates(option.maturity()).size() < FEWEST_STEPS
                    ? FEWEST_STEPS
                    : 0);
    simulation = problem.simulation(method);
    bumped = problem.simulation(method.withOutputs(Method.Outputs.BUMP_ERRORS));
  }

  Estimate run() {
    for (int level = 0; ; ) {
      if (!bound(level)) {
        return estimate(problem.stopped().orElseThrow());
      }
      Bounds last = last();
      problem.report(value(0).mean(), value(0).rmse(), 2.0 * problem.cost());
      if (!isSupported(last)) {
        return estimate(Status.UNRELIABLE)
            .withWarning("too few paths end in the money to support an error estimate");
      }
      double[] targets = targets(last);
      boolean tested = !refines || stages.size() >= 3;
      if (tested && outputs().allMatch(k -> value(k).rmse() <= targets[k])) {
        return estimate(Status.CONVERGED);
      }
      boolean gapIsLarge =
          outputs()
              .anyMatch(
                  k ->
                      gap(k)
                          > Math.max(GAP_SHARE * targets[k], tested ? spacing(k) / 2 : targets[k]));
      boolean gridIsCoarse =
          !tested
              || outputs().anyMatch(k -> spacing(k) > Math.max(GAP_SHARE * targets[k], gap(k) / 2));
      if (gapIsLarge && grade < Effort.HIGHEST) {
        grade++;
      } else if (refines
          && (gridIsCoarse || !gapIsLarge)
          && level < simulation.deepestLevel()
          && (!tested || last.steps() < MOST_STEPS)) {
        level++;
      } else {
        String cause =
            gapIsLarge
                ? "the gap between the bounds"
                : "the bias from the grid or the Greeks' bumps";
        return estimate(Status.LEVEL_LIMIT)
            .withWarning(cause + " cannot be brought within the tolerance");
      }
    }
  }

  /**
   * Fits a policy on a level's grid and bounds the price, in place of any earlier try on that grid.
   */
  private boolean bound(int level) {
    List<Scenario> scenarios = simulation.scenarios(level);
    Effort effort = new Effort(grade, scenarios.get(0), problem.isCertain());
    long key = RandomStream.key(RandomStream.key(problem.seed(), -1 - level), grade);
    List<double[]> starts =
        bumped.scenarios(level).stream().map(s -> s.process().initialState()).toList();
    Optional<Policy> policy = new Regression(problem, effort, RandomStream.key(key, 0)).fit(starts);
    if (policy.isEmpty()) {
      return false;
    }
    Bounds bounds =
        new Bounds(problem, policy.get(), scenarios, effort.pairs(), RandomStream.key(key, 1));
    boolean whole = sample(bounds, bounds);
    if (whole || stages.isEmpty()) {
      stages.subList(level, stages.size()).clear();
      stages.add(bounds);
    }
    if (whole && problem.outputs() > 1 && (!refines || level == 2)) {
      bumpErrors =
          new Bounds(
              problem,
              policy.get(),
              bumped.scenarios(level),
              effort.pairs(),
              RandomStream.key(key, 2));
      return sample(bumpErrors, bounds);
    }
    return whole;
  }

  /** Samples until each output's noise is within a share of its target, or small beside the gap. */
  private boolean sample(Bounds bounds, Bounds prices) {
    long total = problem.isCertain() ? 1 : FEWEST_PATHS;
    while (bounds.extend(total)) {
      double[] targets = targets(prices);
      double excess =
          outputs()
              .mapToDouble(
                  k ->
                      Math.max(noise(bounds.lower(k)), noise(bounds.gap(k)))
                          / (NOISE_SHARE * Math.max(targets[k], Math.abs(bounds.gap(k).mean()) / 2)
                              + Elementary.TINY))
              .max()
              .orElse(0);
      if (!isSupported(bounds)) {
        excess = bounds.samples() * bounds.sampleCost() < SEARCH_COST ? 2 : 0;
      }
      if (excess <= 1) {
        return true;
      }
      total = (long) (bounds.samples() * Math.min(4, 1.1 * excess * excess));
    }
    return false;
  }

  private boolean isSupported(Bounds bounds) {
    return problem.isCertain() || bounds.payingPaths() >= ENOUGH_PAYING_PATHS;
  }

  private IntStream outputs() {
    return IntStream.range(0, problem.outputs());
  }

  private double[] targets(Bounds bounds) {
    double[] means = outputs().mapToDouble(k -> bounds.lower(k).mean()).toArray();
    return outputs().mapToDouble(k -> problem.target(k, means)).toArray();
  }

  private Bounds last() {
    return stages.get(stages.size() - 1);
  }

  /** The standard error, raised where few paths carry it. */
  private static double noise(Tally tally) {
    return Math.sqrt(
        tally.varianceOfMean() * (1 + 6 * tally.kurtosis() / (double) Math.max(1, tally.count())));
  }

  private double gap(int output) {
    return Math.abs(last().gap(output).mean());
  }

  /**
   * What the grid leaves, at first order: the last change, or half the one before. For the price it
   * is read off the value of holding on, since exercise today can hide it on coarse grids.
   */
  private double spacing(int output) {
    double[] values =
        stages.stream()
            .mapToDouble(
                b -> (output == 0 ? b.held() : b.lower(output)).mean() + b.gap(output).mean() / 2)
            .toArray();
    double change = 0;
    for (int back = 1; back <= 2 && back < values.length; back++) {
      change =
          Math.max(
              change,
              Math.abs(values[values.length - back] - values[values.length - back - 1]) / back);
    }
    return output == 0
        ? Math.max(0, change - Math.max(0, last().lower(0).mean() - last().held().mean()))
        : change;
  }

  private Value value(int output) {
    if (stages.isEmpty() || last().samples() == 0) {
      return new Value(Double.NaN, Double.NaN, OptionalDouble.empty());
    }
    double bias =
        gap(output)
            + spacing(output)
            + (output > 0 && bumpErrors != null ? Math.abs(bumpErrors.lower(output).mean()) : 0);
    Tally lower = last().lower(output);
    return new Value(
        lower.mean(),
        noise(lower),
        refines && stages.size() < 2 ? OptionalDouble.empty() : OptionalDouble.of(bias));
  }

  private Estimate estimate(Status status) {
    List<Value> values = outputs().mapToObj(this::value).toList();
    if (Double.isNaN(values.get(0).mean())) {
      return Estimate.of(status, values, List.of(), simulation)
          .withWarning("the run stopped before a policy was fitted");
    }
    Bounds last = last();
    Tally lower = last.lower(0);
    Level level =
        new Level(
            stages.size() - 1,
            last.steps(),
            last.samples(),
            lower.mean(),
            lower.variance(),
            last.samples() * last.sampleCost());
    return Estimate.of(status, values, List.of(level), simulation)
        .withUpperBound(
            new Value(
                lower.mean() + last.gap(0).mean(),
                noise(lower) + noise(last.gap(0)),
                OptionalDouble.of(spacing(0))));
  }
}
