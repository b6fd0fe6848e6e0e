package org.mlmc.strategies.exercise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.process.Process;
import org.mlmc.strategies.estimator.internal.error.BumpError;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;

/**
 * What a run with early exercise can report.
 *
 * @param bumpErrors whose outputs are the errors that their bumps leave in the Greeks
 * @param isSupported whether enough paths were paid for the errors to be believed
 */
record Outcome(
    Problem problem,
    Extrapolation extrapolation,
    Optional<Stage> bumpErrors,
    Boundary boundary,
    boolean isSupported) {
  /** A stage whose samples gain less than this share of the best one's is not worth sampling. */
  private static final double WORTHWHILE = 0.1;

  /** The share of the spot that paths beyond the tables can be worth. */
  private static final double BEYOND_TABLES = 1e-12;

  static double beyondTables(Problem problem) {
    Process process = problem.process();
    return BEYOND_TABLES
        * IntStream.range(0, process.assets()).mapToDouble(process::spot).max().orElse(1);
  }

  Value value(int output) {
    if (extrapolation.stages().isEmpty()) {
      return new Value(Double.NaN, Double.NaN, OptionalDouble.empty());
    }
    double bias =
        extrapolation.bias(output)
            + Math.max(bumpBias(output), bumpNoise(output))
            + straddle(output);
    bias =
        output == 0
                && !problem.isCertain()
                && extrapolation.finest().paid() < TallyErrors.ENOUGH_HITS
            ? bias + beyondTables(problem)
            : bias;
    return new Value(
        extrapolation.mean(output),
        Math.sqrt(extrapolation.variance(output)),
        extrapolation.knowsBias() ? OptionalDouble.of(bias) : OptionalDouble.empty());
  }

  double target(int output) {
    return problem.target(
        output, IntStream.range(0, problem.outputs()).mapToDouble(extrapolation::mean).toArray());
  }

  /** An output's error in units of its target. */
  double shortfall(int output) {
    return value(output).rmse() / (target(output) + Elementary.TINY);
  }

  /** The output that is furthest from its target. */
  int furthest() {
    return IntStream.range(0, problem.outputs())
        .boxed()
        .max(Comparator.comparingDouble(this::shortfall))
        .orElseThrow();
  }

  double bumpBias(int output) {
    return output == 0
        ? 0
        : bumpErrors
            .map(stage -> BumpError.of(stage.lower(output), problem, output, extrapolation::mean))
            .orElse(0.0);
  }

  double bumpNoise(int output) {
    return output == 0
        ? 0
        : bumpErrors.map(stage -> Math.sqrt(stage.lowerVariance(output))).orElse(0.0);
  }

  /**
   * A second derivative jumps from zero at the exercise boundary. Bumps on both sides give about
   * half of it, whichever side is today's. It is the output in which the price itself has a weight.
   */
  double straddle(int output) {
    if (output == 0 || !boundary.isStraddled()) {
      return 0;
    }
    Scenario plain = problem.simulation(Method.plain()).scenarios(0).get(0);
    return plain.weight(output) == 0 ? 0 : Math.abs(extrapolation.mean(output));
  }

  /** The stages that are worth sampling for an output, by the variance that a step removes. */
  List<Stage> noisiest(int output) {
    Map<Stage, Double> gains = new LinkedHashMap<>();
    List<Stage> stages = extrapolation.stages();
    for (int k = 0; k < stages.size(); k++) {
      Stage stage = stages.get(k);
      double variance =
          Math.pow(extrapolation.weight(k), 2) * stage.lowerVariance(output)
              + extrapolation.gridBiasVariance(k, output)
              + (k == stages.size() - 1 ? stage.gapVariance(output) : 0);
      gains.put(stage, variance / Math.max(1, stage.cost()));
    }
    bumpErrors.ifPresent(
        stage -> gains.put(stage, Math.pow(bumpNoise(output), 2) / Math.max(1, stage.cost())));
    double best = Collections.max(gains.values());
    return gains.entrySet().stream()
        .filter(entry -> entry.getValue() > WORTHWHILE * best)
        .sorted(Map.Entry.<Stage, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  Estimate estimate(Status ending, Simulation simulation) {
    List<Value> values = IntStream.range(0, problem.outputs()).mapToObj(this::value).toList();
    if (extrapolation.stages().isEmpty()) {
      return Estimate.of(ending, values, List.of(), simulation)
          .withWarning("the run stopped before a policy was fitted");
    }
    Status status = !isSupported && ending == Status.BUDGET_EXHAUSTED ? Status.UNRELIABLE : ending;
    Estimate estimate = withBounds(Estimate.of(status, values, levels(), simulation));
    if (!isSupported) {
      return estimate.withWarning("too few paths end in the money to support an error estimate");
    }
    if (!extrapolation.knowsBias()) {
      return estimate.withWarning(
          "too few grids were sampled, so the bias is not known: the error shown is the sampling error alone, and the bounds hold only for exercise on "
              + extrapolation.finest().rung().steps()
              + " dates");
    }
    return status == Status.LEVEL_LIMIT
        ? estimate.withWarning(obstacle() + " cannot be brought within the tolerance")
        : estimate;
  }

  private String obstacle() {
    int output = furthest();
    if (straddle(output) > 0) {
      return "today's state is on the exercise boundary, where gamma jumps, so its error";
    }
    return extrapolation.gap(output) > extrapolation.gridBias(output) + bumpBias(output)
        ? "the gap between the bounds"
        : "the bias from the grid or the Greeks' bumps";
  }

  /** The bounds of the finest grid, moved out by what the grids say of exercise in between. */
  private Estimate withBounds(Estimate estimate) {
    Stage finest = extrapolation.finest();
    double price = extrapolation.mean(0);
    double noise = Math.sqrt(extrapolation.variance(0));
    double grid = Math.max(extrapolation.gridBias(0), extrapolation.gridBiasNoise(0));
    return estimate
        .withLowerBound(
            new Value(Math.min(finest.lower(0), price - grid), noise, OptionalDouble.of(0)))
        .withUpperBound(
            new Value(
                price + grid + extrapolation.gap(0),
                noise + extrapolation.gapNoise(0),
                OptionalDouble.of(0)));
  }

  /** The coarser of the two grids that make the price, and then what the finer one adds. */
  private List<Level> levels() {
    List<Stage> stages = extrapolation.stages();
    List<Level> levels = new ArrayList<>();
    double before = 0;
    for (Stage stage : stages.subList(Math.max(0, stages.size() - 2), stages.size())) {
      double mean = stage.equals(extrapolation.finest()) ? extrapolation.mean(0) : stage.lower(0);
      Rung rung = stage.rung();
      levels.add(
          new Level(
              stage.recipe().level(),
              rung.steps(),
              rung.samples(),
              mean - before,
              rung.tally(0).variance(),
              stage.cost()));
      before = mean;
    }
    return levels;
  }
}
