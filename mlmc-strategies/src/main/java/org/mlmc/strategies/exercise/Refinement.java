package org.mlmc.strategies.exercise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.option.Exercisable;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;
import org.mlmc.strategies.exercise.internal.policy.Effort;

/**
 * Prices early exercise. It starts on the coarsest grids that give an estimate of the bias. Then it
 * works on the largest part of the error of the output that is furthest from its target: the noise,
 * the grid, the policy or the bump. So it has a true error whenever it is stopped.
 */
final class Refinement {
  private static final int MOST_STEPS = 2048;
  private static final long FIRST_SAMPLES = 256;

  /** The samples that cost as much as a new set of stages at the next grade, several times over. */
  private static final double MANY_SAMPLES = 4096;

  private static final double SMALLEST_BUMP = 1.0 / 256;

  /** The time steps that one grid may be given only to look for paths that are paid. */
  private static final long SEARCH_COST = 1L << 26;

  /** A bias is worked on once it is so many times its own noise. */
  private static final double CLEAR = 2;

  /** Noise below this share of a bias that cannot be lowered is not worth more samples. */
  private static final double HOPELESS = 0.3;

  /** A finer grid or a higher grade costs up to about this many times the one before. */
  private static final double GROWTH = 4;

  /** The pilot and the first stages cost about so many times the rough one. */
  private static final double FIRST_STAGES = 30;

  /** Each grade costs about so many times the one before. */
  private static final double GRADE_GROWTH = 2.5;

  /**
   * Under a tight budget, a stage starts with fewer samples: at most this share of what is left.
   */
  private static final int BUDGET_PARTS = 16;

  private static final long FEWEST_SAMPLES = 64;

  /** Beyond this deviation of the log price, much of a value can lie outside the tables. */
  private static final double WIDEST_SPREAD = 0.7;

  private final Problem problem;
  private final Method method;
  private final boolean isExact;
  private Boundary boundary = Boundary.FAR;
  private List<Stage> stages = List.of();
  private Optional<Stage> bumpErrors = Optional.empty();

  /** What the newest stage cost when it was new, its fit included. */
  private long newestCost;

  Refinement(Problem problem, Method method) {
    this.problem = problem;
    this.method = method;
    Exercisable option = (Exercisable) problem.option();
    isExact =
        option.maturity() == 0
            || (!option.exercise().isContinuous() && problem.simulation(method).isExact());
  }

  Estimate run() {
    Optional<Status> ending = start() ? Optional.empty() : problem.stopped();
    while (ending.isEmpty()) {
      Value price = outcome().value(0);
      problem.report(price.mean(), price.rmse(), 2.0 * problem.cost());
      ending = improve();
    }
    return outcome().estimate(ending.get(), problem.simulation(method));
  }

  private Outcome outcome() {
    boolean isSupported =
        problem.isCertain()
            || isWorthless()
            || stages.stream().allMatch(s -> s.paid() >= TallyErrors.ENOUGH_HITS);
    return new Outcome(
        problem, new Extrapolation(stages, isExact), bumpErrors, boundary, isSupported);
  }

  /** Whether tables that reach eight deviations show no value, and steered paths find none. */
  private boolean isWorthless() {
    return Effort.tabulates(problem.process())
        && problem.importanceSampling() != Switch.FALSE
        && problem.option().isContinuous()
        && problem.spread() < WIDEST_SPREAD
        && stages.stream()
            .allMatch(
                s ->
                    Math.abs(s.lower(0)) + Math.sqrt(s.lowerVariance(0))
                        < Outcome.beyondTables(problem));
  }

  /** A rough price comes first, so that even a run with little time has one. */
  private boolean start() {
    Exercisable option = (Exercisable) problem.option();
    Recipe recipe = boundary.recipe(option.maturity());
    if (!replace(List.of(recipe))) {
      return false;
    }
    int grade = 0;
    double needed = isExact ? 0 : FIRST_STAGES * newestCost;
    while (grade > Effort.LOWEST && needed > (double) problem.remainingCost()) {
      grade--;
      needed /= GRADE_GROWTH;
    }
    if (option.exercise().isContinuous() && !isExact) {
      Optional<Boundary> found = Boundary.find(problem, grade);
      if (found.isEmpty()) {
        return false;
      }
      boundary = found.get();
      recipe = boundary.recipe(option.maturity());
    }
    int first = recipe.level();
    return replace(
        IntStream.range(0, isExact ? 1 : Extrapolation.GRIDS)
            .map(k -> k + first)
            .mapToObj(recipe.withGrade(grade)::onLevel)
            .toList());
  }

  /** Takes one step towards the targets, and returns how the run ends if it does. */
  private Optional<Status> improve() {
    Outcome outcome = outcome();
    if (!outcome.isSupported()) {
      Stage blind = Collections.min(stages, Comparator.comparingDouble(Stage::paid));
      return blind.cost() < SEARCH_COST && redouble(blind)
          ? Optional.empty()
          : stopped(Status.UNRELIABLE);
    }
    int output = outcome.furthest();
    if (outcome.shortfall(output) <= 1) {
      return Optional.of(Status.CONVERGED);
    }
    Extrapolation sum = outcome.extrapolation();
    double noise = Math.sqrt(sum.variance(output));
    double grid = clear(sum.gridBias(output), sum.gridBiasNoise(output));
    double gap = clear(sum.gap(output), sum.gapNoise(output));
    double bump = clear(outcome.bumpBias(output), outcome.bumpNoise(output));
    double allNoise =
        noise + sum.gridBiasNoise(output) + sum.gapNoise(output) + outcome.bumpNoise(output);
    // A policy's loss differs from grid to grid, and would pass for the grid's own bias.
    List<Remedy> remedies =
        Stream.of(
                new Remedy(2 * gap, this::raiseGrade),
                new Remedy(grid, this::addLevel),
                new Remedy(bump, this::halveBump))
            .filter(
                remedy -> remedy.error() > allNoise / 2 && remedy.error() > (grid + gap + bump) / 5)
            .sorted(Comparator.comparingDouble(remedy -> -remedy.error()))
            .toList();
    if (remedies.stream().anyMatch(remedy -> remedy.action().getAsBoolean())) {
      return Optional.empty();
    }
    if (isWorthBetterTables(outcome.shortfall(output)) && raiseGrade()) {
      return Optional.empty();
    }
    double stuck = grid + gap + bump + outcome.straddle(output);
    if (stuck > outcome.target(output) && allNoise < HOPELESS * stuck) {
      return stopped(
          isAffordable(Extrapolation.GRIDS) ? Status.LEVEL_LIMIT : Status.BUDGET_EXHAUSTED);
    }
    return outcome.noisiest(output).stream().anyMatch(this::redouble)
        ? Optional.empty()
        : stopped(Status.BUDGET_EXHAUSTED);
  }

  /** A part of the error, and what lowers it if that can be done. */
  private record Remedy(double error, BooleanSupplier action) {}

  private static double clear(double bias, double noise) {
    return bias > CLEAR * noise ? bias : 0;
  }

  private Optional<Status> stopped(Status otherwise) {
    return Optional.of(problem.stopped().orElse(otherwise));
  }

  /** A table's noise falls as a high power of its effort, and a sample's only as the root. */
  private boolean isWorthBetterTables(double shortfall) {
    double samples =
        stages.stream().mapToLong(stage -> stage.rung().samples()).average().orElseThrow();
    return Effort.tabulates(problem.process())
        && samples > FIRST_SAMPLES
        && samples * shortfall * shortfall > MANY_SAMPLES;
  }

  private boolean raiseGrade() {
    Recipe recipe = stages.get(0).recipe();
    return recipe.grade() < Effort.highest(problem.process())
        && isAffordable(stages.size())
        && replace(
            stages.stream().map(stage -> stage.recipe().withGrade(recipe.grade() + 1)).toList());
  }

  private boolean addLevel() {
    return 2 * stages.get(stages.size() - 1).rung().steps() <= MOST_STEPS
        && isAffordable(1)
        && replace(
            stages.stream()
                .map(Stage::recipe)
                .map(recipe -> recipe.onLevel(recipe.level() + 1))
                .toList());
  }

  private boolean halveBump() {
    double scale = stages.get(0).recipe().bumpScale() / 2;
    return scale >= SMALLEST_BUMP
        && isAffordable(1)
        && replace(stages.stream().map(stage -> stage.recipe().withBumpScale(scale)).toList());
  }

  /** Whether the budget holds so many dearer stages, each coarser one at half the cost. */
  private boolean isAffordable(int count) {
    return GROWTH * (2 - Math.pow(0.5, count - 1)) * newestCost <= (double) problem.remainingCost();
  }

  /** Moves to other stages, unless the run stops before they all have samples. */
  private boolean replace(List<Recipe> recipes) {
    List<Stage> next = new ArrayList<>();
    for (Recipe recipe : recipes) {
      long before = problem.cost();
      Optional<Stage> stage =
          stages.stream().filter(s -> s.recipe().equals(recipe)).findAny().or(() -> sample(recipe));
      if (stage.isEmpty()) {
        return false;
      }
      next.add(stage.get());
      newestCost = problem.cost() > before ? problem.cost() - before : newestCost;
    }
    Optional<Stage> errors = bumpErrors;
    Recipe wanted = recipes.get(recipes.size() / 2).withOutputs(Method.Outputs.BUMP_ERRORS);
    boolean isStale =
        errors.filter(stage -> stage.recipe().onLevel(wanted.level()).equals(wanted)).isEmpty();
    if (problem.outputs() > 1 && new Extrapolation(next, isExact).knowsBias() && isStale) {
      errors = sample(wanted);
      if (errors.isEmpty()) {
        return false;
      }
    }
    stages = List.copyOf(next);
    bumpErrors = errors;
    return true;
  }

  private Optional<Stage> sample(Recipe recipe) {
    return problem
        .customRung(method, recipe.toString())
        .filter(rung -> problem.extend(Map.of(rung, firstSamples(rung))))
        .map(rung -> new Stage(recipe, rung, problem.outputs()));
  }

  private long firstSamples(Rung rung) {
    long affordable =
        Long.highestOneBit(problem.remainingCost() / BUDGET_PARTS / rung.sampleCost());
    return Math.max(FEWEST_SAMPLES, Math.min(FIRST_SAMPLES, affordable));
  }

  private boolean redouble(Stage stage) {
    return stage.cost() <= problem.remainingCost()
        && problem.extend(Map.of(stage.rung(), 2 * stage.rung().samples()));
  }
}
