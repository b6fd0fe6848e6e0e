package org.mlmc.strategies.estimator.internal.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.strategies.estimator.internal.error.BumpBias;
import org.mlmc.strategies.estimator.internal.error.Evidence;
import org.mlmc.strategies.estimator.internal.error.Forecaster;
import org.mlmc.strategies.estimator.internal.error.GridBias;
import org.mlmc.strategies.estimator.internal.error.LevelErrors;
import org.mlmc.strategies.estimator.internal.error.Roughness;
import org.mlmc.strategies.estimator.internal.error.Samples;
import org.mlmc.strategies.estimator.internal.error.TailSurvey;
import org.mlmc.strategies.estimator.internal.error.Tails;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;
import org.mlmc.strategies.estimator.internal.sampling.Requests;
import org.mlmc.strategies.estimator.internal.tuning.Tuning;

/** The state of a run: its levels, its bumps, and what is known of their errors. */
final class MultilevelSum {
  /** Bumps are halved down to this share of their usual size. */
  private static final double SMALLEST_BUMP = 1.0 / 32;

  /** The share of a Greek's target that the grid's bias may take. */
  private static final double GREEK_BIAS = 0.45;

  /** How far over its share a bump's bias may be, by noise, and still be made up for. */
  private static final double BUMP_OVERSHOOT = 1.2;

  /** The budget must hold a new level's first samples so many times over. */
  private static final double ROOM_FOR_LEVEL = 8;

  /** A biased method starts with so many corrections, the fewest that show a trend. */
  private static final int FIRST_CORRECTIONS = 2;

  // After so many time steps, noise gets back what the grid's bias, with a margin, leaves of its
  // share.
  private static final long LONG_RUN = 1 << 23;
  private static final double BIAS_MARGIN = 1.1;

  private final Problem problem;
  private final LevelPlan plan;
  private final Policy policy;
  private final int first;
  private final int deepest;
  private int finest;
  private boolean isExtrapolated;

  private List<Rung> rungs;
  private Forecaster forecaster;
  private Optional<BumpBias> largerBump = Optional.empty();

  /** Each ladder that has been sampled in full, the latest last. */
  private final List<PartialSum> history = new ArrayList<>();

  MultilevelSum(Problem problem, Tuning tuning, LevelPlan plan, Policy policy) {
    this.problem = problem;
    this.plan = plan;
    this.policy = policy;
    Simulation simulation = problem.simulation(tuning.method());
    int complete = simulation.completeLevel();
    if (plan.maxLevel() < complete) {
      throw new InvalidJobException(
          "estimator",
          "stops at level "
              + plan.maxLevel()
              + ", but the first level that holds all the contract's dates is "
              + complete);
    }
    int corrections = simulation.isExact() ? 0 : FIRST_CORRECTIONS;
    deepest =
        plan.testsBias() ? Math.min(plan.maxLevel(), simulation.deepestLevel()) : plan.maxLevel();
    first =
        plan.testsBias() ? Math.max(0, Math.min(tuning.firstLevel(), deepest - corrections)) : 0;
    int least = Math.max(plan.minLevel(), policy.leastLevel(simulation));
    finest = Math.min(deepest, Math.max(least, Math.max(first, complete) + corrections));
    rungs = plan.ladder().rungs(simulation, first, finest);
    boolean random = !problem.isCertain() && !tuning.isConstant();
    forecaster =
        new Forecaster(
            errors(new Samples(simulation, List.of()), random, tuning.unseen()), Map.of());
  }

  Problem problem() {
    return problem;
  }

  LevelPlan plan() {
    return plan;
  }

  int firstLevel() {
    return first;
  }

  int finestLevel() {
    return finest;
  }

  List<Rung> rungs() {
    return rungs;
  }

  Forecaster forecaster() {
    return forecaster;
  }

  LevelErrors errors() {
    return forecaster.errors();
  }

  Simulation simulation() {
    return errors().simulation();
  }

  /** False if equal samples are known to be the truth. */
  boolean isRandom() {
    return errors().roughness().isRandom();
  }

  PartialSum current() {
    return new PartialSum(rungs, errors(), gridBias(), bumpBias());
  }

  List<PartialSum> history() {
    return Collections.unmodifiableList(history);
  }

  GridBias gridBias() {
    return GridBias.of(errors(), first, plan.testsBias() ? finest : 0, isExtrapolated);
  }

  Optional<BumpBias> bumpBias() {
    int level = Math.max(first, simulation().isExact() ? 0 : Math.min(FIRST_CORRECTIONS, finest));
    return problem.outputs() > 1
        ? Optional.of(BumpBias.of(problem, errors(), level, rungs.get(0)))
        : Optional.empty();
  }

  /** The first samples of every rung that has none. A tight budget is shared among them all. */
  Requests firstSamples() {
    List<Rung> needed = new ArrayList<>(inUse());
    needed.removeIf(rung -> rung.samples() > 0);
    long cost = needed.stream().mapToLong(Rung::sampleCost).sum();
    long affordable =
        Math.max(
            Dependence.REPLICATES.stride(),
            Long.highestOneBit(problem.remainingCost() / Math.max(1, cost)));
    Requests requests = new Requests();
    for (Rung rung : needed) {
      requests.add(rung, Math.min(policy.firstSamples(rung, plan.initialSamples()), affordable));
    }
    return requests;
  }

  /** Notes that every rung has samples, so that a run which is stopped can report this sum. */
  void takeStock() {
    if (errors().roughness().unseen() > 0
        && rungs.stream().anyMatch(rung -> TallyErrors.hits(rung.tally(0)) > 0)) {
      forecaster =
          new Forecaster(
              errors(errors().samples(), true, 0).with(errors().tails()),
              Map.of()); // The window has come up.
    }
    history.removeIf(
        earlier ->
            earlier.rungs().equals(rungs) && earlier.gridBias().isExtrapolated() == isExtrapolated);
    history.add(current());
  }

  /** Notes the rungs' present errors, so that later ones show how fast they fall. */
  void startForecasts() {
    forecaster = forecaster.having(inUse(), problem.outputs());
  }

  /** From now on, counts what the samples may have missed of these tails. */
  void heed(Tails tails) {
    history.replaceAll(earlier -> earlier.heeding(tails));

    forecaster = new Forecaster(errors().with(tails), forecaster.earliest());
  }

  /** Whether the policy looks for rare paths, and has yet to. */
  boolean awaitsSurvey() {
    return policy.surveys()
        && (errors().tails().equals(Tails.NONE)
            || TailSurvey.isBlind(problem, errors(), firstLevel(), rungs));
  }

  /** Whether too few paths carry the payoff's variance for any error to be believed. */
  boolean lacksEvidence() {
    return isRandom() && !new Evidence(rungs, forecaster).isEnough();
  }

  /** The samples that it takes to see the payoff on every level. */
  Requests evidence() {
    return isRandom()
        ? new Evidence(rungs, forecaster).gather(problem.jumpChance(), problem.outputs())
        : new Requests();
  }

  /** The job's own goals. A Greek that has no finite value has none. */
  Goals goals() {
    double[] means = IntStream.range(0, problem.outputs()).mapToDouble(current()::mean).toArray();
    Goals goals =
        new Goals(new double[means.length], new double[means.length], new double[means.length]);
    for (int k = 0; k < means.length; k++) {
      double target = diverges(k) ? Double.MAX_VALUE : problem.target(k, means);
      double limit = (k == 0 ? Math.sqrt(plan.biasShare()) : GREEK_BIAS) * target;
      double reserved = simulation().isExact() || !plan.testsBias() ? 0 : limit;
      if (problem.cost() > LONG_RUN && reserved > 0) {
        reserved = Math.min(limit, BIAS_MARGIN * gridBias().bias(k).orElse(limit));
      }
      if (k > 0) {
        reserved +=
            Math.min(
                bumpBias().orElseThrow().bias(k),
                BUMP_OVERSHOOT * bumpBias().orElseThrow().share() * target);
      }
      goals.targets()[k] = target;
      goals.biasLimits()[k] = limit;
      goals.varianceBudgets()[k] = (target - reserved) * (target + reserved);
    }
    return goals;
  }

  /** Whether every output's sampling error is within its budget. */
  boolean meets(Goals goals) {
    PartialSum sum = current();
    return !goals.any(k -> sum.variance(k) > goals.varianceBudgets()[k]);
  }

  /** The samples that it takes to tell whether the grid is fine enough. */
  Requests sharpenGridBias(Goals goals) {
    Requests requests = new Requests();
    GridBias bias = gridBias();
    for (int k = 0; k < problem.outputs(); k++) {
      bias.sharpen(k, goals.biasLimits()[k], forecaster, requests);
    }
    return requests;
  }

  /** The samples that it takes to tell whether the bumps are small enough. */
  Requests sharpenBumpBias(Goals goals) {
    Requests requests = new Requests();
    for (int k = 1; k < problem.outputs(); k++) {
      bumpBias().orElseThrow().sharpen(k, goals.targets()[k], forecaster, requests);
    }
    return requests;
  }

  boolean gridSeemsCoarse(Goals goals) {
    GridBias bias = gridBias();
    return goals.any(k -> bias.exceeds(k, goals.biasLimits()[k]));
  }

  boolean gridIsClearlyCoarse(Goals goals) {
    GridBias bias = gridBias();
    return goals.any(k -> bias.clearlyExceeds(k, goals.biasLimits()[k]));
  }

  boolean bumpSeemsLarge(Goals goals) {
    return goals.any(k -> k > 0 && bumpBias().orElseThrow().exceeds(k, goals.targets()[k]));
  }

  boolean bumpIsClearlyLarge(Goals goals) {
    return goals.any(k -> k > 0 && bumpBias().orElseThrow().clearlyExceeds(k, goals.targets()[k]));
  }

  /** Whether the grid is the finest that there may be. */
  boolean isAtLevelLimit() {
    return finest == deepest || simulation().isExact();
  }

  /** Whether a new level is allowed, and would leave most of the budget for sampling. */
  boolean canRefine() {
    double firstCost =
        (double) simulation().method().refinement()
            * plan.initialSamples()
            * simulation().grid(finest).steps();
    return !isAtLevelLimit() && ROOM_FOR_LEVEL * firstCost <= (double) problem.remainingCost();
  }

  /** Adds a level. A chosen ladder starts again from all levels. */
  void refine() {
    finest++;
    rungs = plan.ladder().rungs(simulation(), first, finest);
  }

  /** Adds the finest correction's extrapolation to the sum, or takes it away. */
  void extrapolate(boolean value) {
    isExtrapolated = value;
    rungs = plan.ladder().rungs(simulation(), first, finest);
  }

  /** Takes the cheapest ladder, if the plan leaves that open, and returns whether it is new. */
  boolean chooseLadder(Goals goals, double allowance) {
    List<Rung> before = rungs;
    if (plan.ladder().isOpen() && finest > first) {
      rungs =
          new LadderSearch(
                  forecaster,
                  first,
                  finest,
                  goals.varianceBudgets(),
                  plan.initialSamples(),
                  gridBias().finestWeight())
              .best(allowance);
    }
    return !rungs.equals(before);
  }

  boolean canHalveBump() {
    return simulation().method().bumpScale() > SMALLEST_BUMP;
  }

  /**
   * Starts the Greeks again with bumps of half the size. The price keeps its samples, and all keep
   * their tails.
   */
  void halveBump() {
    largerBump = bumpBias();

    Method method = simulation().method();
    Simulation next = problem.simulation(method.withBumpScale(method.bumpScale() / 2));
    forecaster =
        new Forecaster(
            errors(errors().samples().movedTo(next), isRandom(), errors().roughness().unseen())
                .with(errors().tails()),
            Map.of());
    rungs = plan.ladder().rungs(next, first, finest);
  }

  /** Whether an output is a Greek that grows without bound as its bump shrinks. */
  boolean diverges(int output) {
    return output > 0
        && !canHalveBump()
        && largerBump
            .filter(larger -> bumpBias().orElseThrow().diverges(output, larger))
            .isPresent()
        && bumpBias()
            .orElseThrow()
            .exceeds(output, BumpBias.DIVERGENT_SHARE * Math.abs(current().mean(output)));
  }

  /** Tells whoever watches how far the run is. */
  void report(double furtherCost) {
    Value price = history.get(history.size() - 1).value(0);
    problem.report(price.mean(), price.rmse(), problem.cost() + furtherCost);
  }

  /** How a run ends that has nothing more to sample. */
  Status verdict() {
    if (lacksEvidence()) {
      return Status.UNRELIABLE;
    }
    Goals goals = goals();
    PartialSum sum = current();
    boolean known = !plan.testsBias() || sum.value(0).bias().isPresent();
    if (known && !goals.any(k -> !(sum.value(k).rmse() <= goals.targets()[k]))) {
      return Status.CONVERGED;
    }
    return meets(goals) && isAtLevelLimit() ? Status.LEVEL_LIMIT : Status.BUDGET_EXHAUSTED;
  }

  private LevelErrors errors(Samples samples, boolean isRandom, double unseen) {
    return new LevelErrors(
        samples,
        policy::dependence,
        Roughness.of(problem, samples.simulation(), isRandom, unseen),
        Tails.NONE);
  }

  private List<Rung> inUse() {
    List<Rung> all = new ArrayList<>(rungs);
    all.addAll(gridBias().corrections().rungs());
    bumpBias().ifPresent(bias -> all.add(bias.rung()));
    return all;
  }
}
