package org.mlmc.strategies.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.parameter.InvalidJobException;

/** The adaptive loop that all estimators of a multilevel sum share. */
final class Driver {
  private static final double SMALLEST_BUMP = 1.0 / 32;
  private static final long LONG_RUN = 1 << 22;

  /** The share of a Greek's target that the time step's bias may take. */
  private static final double GREEK_BIAS = 0.45;

  private final Problem problem;
  private final Plan plan;
  private final boolean needsEvidence;
  private final Simulation simulation;
  private final Gauge gauge;
  private final boolean exact;
  private final int first;
  private final int deepest;
  private final @Nullable BumpTest bumps;
  private int finest;
  private List<Rung> rungs;
  private BiasTest biasTest;

  /** The last ladder whose rungs all had samples: what a stopped run reports. */
  private Standing last;

  private boolean needsSurvey;

  private Driver(Problem problem, Tuning tuning, Plan plan) {
    this.problem = problem;
    this.plan = plan;
    needsEvidence = !problem.isCertain() && !tuning.isConstant();
    simulation = problem.simulation(tuning.method());
    exact = simulation.isExact();
    int complete = simulation.completeLevel();
    if (plan.maxLevel() < complete) {
      throw new InvalidJobException(
          "estimator",
          "stops at level "
              + plan.maxLevel()
              + ", but the first level that holds all the contract's dates is "
              + complete);
    }
    deepest =
        plan.testsBias() ? Math.min(plan.maxLevel(), simulation.deepestLevel()) : plan.maxLevel();
    first =
        plan.testsBias()
            ? Math.max(0, Math.min(tuning.firstLevel(), exact ? deepest : deepest - 2))
            : 0;
    int least = Math.max(plan.minLevel(), plan.perPath() ? 0 : simulation.regularLevel());
    finest = Math.min(deepest, Math.max(least, Math.max(first, complete) + (exact ? 0 : 2)));
    needsSurvey = needsEvidence && plan.fixedSamples() == 0 && !plan.perPath();
    gauge = new Gauge(simulation, plan.perPath());
    bumps =
        problem.outputs() > 1
            ? new BumpTest(
                problem, simulation, gauge, Math.max(first, exact ? 0 : Math.min(2, finest)))
            : null;
    rungs = plan.ladder().rungs(simulation, first, finest);
    biasTest = new BiasTest(simulation, gauge, first, plan.testsBias() ? finest : 0);
    last = standing();
  }

  static Estimate run(Problem problem, Tuning tuning, Plan plan) {
    return new Driver(problem, tuning, plan).run(tuning);
  }

  private Estimate run(Tuning tuning) {
    Map<Rung, Long> totals = unsampled();
    while (totals.isEmpty() || problem.extend(totals)) {
      totals = unsampled();
      if (!totals.isEmpty()) {
        continue;
      }
      last = standing();
      if (needsSurvey) {
        // Scouts move all steps alike, so they find a single jump only on a grid of few steps.
        int level = problem.jumpChance() < 1 ? 0 : first;
        Optional<Tails> tails = Tails.survey(problem, tuning.method(), level);
        if (tails.isEmpty()) {
          return estimate(problem.stopped().orElse(Status.BUDGET_EXHAUSTED));
        }
        gauge.heed(tails.get());
        needsSurvey = false;
      }
      double[] targets = targets();
      if (gatherEvidence(totals) || sharpenTests(targets, totals)) {
        continue;
      }
      if (bumpIsTooLarge(targets)) {
        Method smaller = tuning.method().withBumpScale(tuning.method().bumpScale() / 2);
        return run(problem, tuning.with(smaller), plan);
      }
      // Per-path allocation is the thesis' driver, which samples in full before it tests the bias.
      boolean mustRefine = biasIsTooLarge(targets) && finest < deepest;
      if ((mustRefine && !plan.perPath()) || !allocate(targets, totals)) {
        if (!mustRefine) {
          return estimate(verdict(targets));
        }
        if (problem.cost() > LONG_RUN) {
          keepPace(targets, (double) problem.cost(), totals);
        }
        finest++;
        rungs = plan.ladder().rungs(simulation, first, finest);
        biasTest = new BiasTest(simulation, gauge, first, finest);
      }
    }
    return estimate(problem.stopped().orElseThrow());
  }

  private Standing standing() {
    return new Standing(rungs, biasTest, bumps, gauge);
  }

  /** The first samples of every rung that has none. A tight budget is shared among them all. */
  private Map<Rung, Long> unsampled() {
    List<Rung> needed = new ArrayList<>(rungs);
    needed.addAll(biasTest.probes);
    if (bumps != null) {
      needed.add(bumps.rung);
    }
    needed.removeIf(rung -> rung.samples() > 0);
    long cost = needed.stream().mapToLong(Rung::sampleCost).sum();
    long affordable = Long.highestOneBit(problem.remainingCost() / Math.max(1, cost));
    Map<Rung, Long> totals = new LinkedHashMap<>();
    for (Rung rung : needed) {
      long samples =
          plan.fixedSamples() == 0
              ? gauge.rounded(rung, plan.initialSamples())
              : plan.initialSamples();
      totals.put(rung, Math.min(samples, Math.max(32, affordable)));
    }
    return totals;
  }

  private boolean gatherEvidence(Map<Rung, Long> totals) {
    if (needsEvidence && plan.fixedSamples() == 0) {
      new Evidence(rungs).gather(gauge, problem.jumpChance(), totals);
    }
    return !totals.isEmpty();
  }

  /**
   * Samples the tests of bias until they can decide, unless the finest level has clearly failed.
   */
  private boolean sharpenTests(double[] targets, Map<Rung, Long> totals) {
    if (lacksEvidence()
        || IntStream.range(0, targets.length)
            .anyMatch(k -> biasTest.clearlyExceeds(k, biasLimit(k, targets)))) {
      return false;
    }
    for (int output = 0; output < targets.length; output++) {
      if (!plan.perPath()) {
        biasTest.sharpen(output, biasLimit(output, targets), totals);
      }
      if (bumps != null && output > 0 && plan.fixedSamples() == 0) {
        bumps.sharpen(output, targets[output], totals);
      }
    }
    double cost = Allocation.cost(totals);
    if (cost > problem.remainingCost() / 8.0
        && (plan.fixedSamples() > 0 || !meets(budgets(targets)))) {
      totals.clear(); // Under a budget, the price itself comes first.
    } else if (!totals.isEmpty()) {
      keepPace(targets, cost, totals);
    }
    return !totals.isEmpty();
  }

  /**
   * Gives the price a little of what tests of bias cost, so that a run stopped during them has one.
   */
  private void keepPace(double[] targets, double cost, Map<Rung, Long> totals) {
    if (plan.fixedSamples() == 0) {
      new Allocation(rungs, gauge, budgets(targets), cost / 16).request(totals);
      // Foreseeing the whole run takes time that a short one would notice.
      boolean isLong = problem.cost() + cost > LONG_RUN;
      report(
          cost
              + (isLong
                  ? new Allocation(rungs, gauge, budgets(targets), Double.MAX_VALUE).cost()
                  : 0));
    }
  }

  private boolean bumpIsTooLarge(double[] targets) {
    BumpTest test = bumps;
    return test != null
        && plan.fixedSamples() == 0
        && simulation.method().bumpScale() > SMALLEST_BUMP
        && IntStream.range(1, targets.length)
            .anyMatch(k -> Math.abs(test.rung.tally(k).mean()) > BumpTest.SHARE * targets[k]);
  }

  private boolean biasIsTooLarge(double[] targets) {
    if (!plan.testsBias() || lacksEvidence()) {
      return false;
    }
    // A new level must leave most of a budget for sampling.
    double room =
        problem.remainingCost() / (8.0 * simulation.method().refinement() * plan.initialSamples());
    return simulation.grid(finest).steps() <= room
        && IntStream.range(0, targets.length)
            .anyMatch(k -> biasTest.bias(k).orElse(0) > biasLimit(k, targets));
  }

  /** Asks for the samples that the sampling error needs, and returns whether it needs any. */
  private boolean allocate(double[] targets, Map<Rung, Long> totals) {
    if (plan.fixedSamples() > 0) {
      rungs.stream()
          .filter(rung -> rung.samples() < plan.fixedSamples())
          .forEach(rung -> totals.put(rung, plan.fixedSamples()));
      report((double) plan.fixedSamples() * rungs.get(0).sampleCost());
      return !totals.isEmpty();
    }
    double[] budgets = budgets(targets);
    double allowance = (double) problem.remainingCost();
    if (lacksEvidence() || meets(budgets)) {
      return false;
    }
    if (plan.ladder().isChosen() && finest > first) {
      List<Rung> before = rungs;
      rungs =
          new LadderSearch(simulation, gauge, first, finest, budgets, plan.initialSamples())
              .best(allowance);
      totals.putAll(unsampled());
      if (!totals.isEmpty() || meets(budgets)) {
        return !totals.isEmpty() || !rungs.equals(before);
      }
    }
    Allocation allocation = new Allocation(rungs, gauge, budgets, allowance);
    allocation.request(totals);
    report(allocation.cost());
    return !totals.isEmpty();
  }

  private boolean meets(double[] budgets) {
    return IntStream.range(0, budgets.length).allMatch(k -> standing().variance(k) <= budgets[k]);
  }

  private boolean lacksEvidence() {
    return needsEvidence && !new Evidence(rungs).isEnough();
  }

  private double[] targets() {
    double[] means = new double[problem.outputs()];
    Arrays.setAll(means, standing()::mean);
    double[] targets = new double[means.length];
    Arrays.setAll(targets, k -> problem.target(k, means));
    return targets;
  }

  private double biasLimit(int output, double[] targets) {
    return (output == 0 ? Math.sqrt(plan.biasShare()) : GREEK_BIAS) * targets[output];
  }

  private double[] budgets(double[] targets) {
    return IntStream.range(0, targets.length)
        .mapToDouble(k -> varianceBudget(k, targets))
        .toArray();
  }

  private double varianceBudget(int output, double[] targets) {
    double reserved = exact || !plan.testsBias() ? 0 : biasLimit(output, targets);
    if (bumps != null && output > 0) {
      reserved += Math.min(bumps.error(output), 1.2 * BumpTest.SHARE * targets[output]);
    }
    return targets[output] * targets[output] - reserved * reserved;
  }

  private void report(double furtherCost) {
    Value price = last.value(0);
    problem.report(price.mean(), price.rmse(), problem.cost() + furtherCost);
  }

  private Status verdict(double[] targets) {
    last = standing();
    if (plan.fixedSamples() > 0) {
      return needsEvidence
              && Errors.hits(rungs.get(0).fineTally()) < 2
              && rungs.get(0).samples() > 2
          ? Status.UNRELIABLE
          : Status.FIXED;
    }
    if (lacksEvidence()) {
      return Status.UNRELIABLE;
    }
    boolean known = !plan.testsBias() || last.value(0).bias().isPresent();
    if (known
        && IntStream.range(0, targets.length).allMatch(k -> last.value(k).rmse() <= targets[k])) {
      return Status.CONVERGED;
    }
    return meets(budgets(targets)) && (finest == deepest || exact)
        ? Status.LEVEL_LIMIT
        : Status.BUDGET_EXHAUSTED;
  }

  private Estimate estimate(Status status) {
    List<Rung> sampled = last.sampled();
    Estimate estimate = last.estimate(status, problem.outputs(), simulation);
    if (sampled.isEmpty()) {
      return estimate.withWarning("the budget allowed no samples at all");
    }
    if (last.value(0).bias().isEmpty()) {
      String why = plan.testsBias() ? "too few levels were sampled" : "the grid is fixed";
      estimate =
          estimate.withWarning(
              why + ", so the bias is not known and the error shown is the sampling error alone");
    }
    if (needsEvidence && !new Evidence(sampled).isEnough()) {
      String advice =
          problem.importanceSampling() == Switch.FALSE ? "; try importance-sampling = true" : "";
      estimate =
          estimate.withWarning(
              "too few paths carry the payoff's variance, so the error may be far larger than shown"
                  + advice);
    }
    return status == Status.LEVEL_LIMIT
        ? estimate.withWarning(
            "the bias is still too large on level " + finest + ", the finest that is allowed")
        : estimate;
  }
}
