package org.mlmc.strategies.estimator.internal.loop;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.strategies.estimator.internal.error.Evidence;

/** Turns a run that has ended into an estimate, with what the user should know of it. */
record Conclusion(MultilevelSum sum) {
  Estimate estimate(Status ending) {
    PartialSum best = best(ending);
    List<Rung> sampled =
        best.sampled().stream().map(rung -> best.errors().samples().source(rung, 0)).toList();
    boolean unsupported =
        sum.isRandom() && !sampled.isEmpty() && !new Evidence(sampled, sum.forecaster()).isEnough();
    // Legs and branches can be rare beside a payoff that the samples show well.
    boolean unsurveyed =
        sum.isRandom() && !sampled.isEmpty() && sum.problem().hasParts() && sum.awaitsSurvey();
    Status status =
        (unsupported || unsurveyed) && ending == Status.BUDGET_EXHAUSTED
            ? Status.UNRELIABLE
            : ending;
    Simulation simulation = best.errors().simulation();
    List<Value> values =
        IntStream.range(0, sum.problem().outputs() + sum.rungs().get(0).extraOutputs())
            .mapToObj(
                k ->
                    k < sum.problem().outputs() && sum.diverges(k)
                        ? new Value(Double.NaN, Double.NaN, OptionalDouble.empty())
                        : best.value(k))
            .toList();
    Estimate estimate =
        Estimate.of(
                status,
                values,
                best.sampled().stream().map(rung -> level(best, rung)).toList(),
                simulation)
            .withMethod("refinement", simulation.method().refinement())
            .withMethod("levels", sampled.stream().map(Rung::level).toList());
    if (best.gridBias().isExtrapolated()) {
      estimate = estimate.withMethod("extrapolated", true);
    }
    if (sampled.isEmpty()) {
      return estimate.withWarning("the budget allowed no samples at all");
    }
    if (values.get(0).bias().isEmpty()) {
      String why = sum.plan().testsBias() ? "too few levels were sampled" : "the grid is fixed";
      estimate =
          estimate.withWarning(
              why + ", so the bias is not known and the error shown is the sampling error alone");
    }
    if (unsupported) {
      boolean untried = sum.problem().importanceSampling() == Switch.FALSE;
      estimate =
          estimate.withWarning(
              "too few paths carry the payoff's variance, so the error may be far larger than shown"
                  + (untried ? "; try importance-sampling = true" : ""));
    }
    if (unsurveyed && !unsupported) {
      estimate =
          estimate.withWarning(
              "the run ended before it had looked for rare paths, so an error may be far larger than shown");
    }
    return status == Status.LEVEL_LIMIT
        ? estimate.withWarning(
            "the bias is still too large on level "
                + sum.finestLevel()
                + ", the finest that is allowed")
        : estimate;
  }

  /** A rung as the result shows it, with its weight, so that the means add up to the price. */
  private static Level level(PartialSum sum, Rung rung) {
    Level level = Level.of(sum.errors().samples().source(rung, 0));
    double weight = sum.weight(rung);
    return new Level(
        level.level(),
        level.steps(),
        level.samples(),
        weight * level.mean(),
        weight * weight * level.variance(),
        level.cost());
  }

  /**
   * The sum to report. A run that was stopped may have had no time to sample its newest level, and
   * then does better on an earlier ladder.
   */
  private PartialSum best(Status ending) {
    if (sum.history().isEmpty()
        || (ending != Status.BUDGET_EXHAUSTED && ending != Status.INTERRUPTED)) {
      return sum.current();
    }
    PartialSum latest = sum.history().get(sum.history().size() - 1);
    double[] means =
        IntStream.range(0, sum.problem().outputs()).mapToDouble(latest::mean).toArray();
    ToDoubleFunction<PartialSum> shortfall =
        candidate ->
            IntStream.range(0, means.length)
                .mapToDouble(
                    k ->
                        candidate.value(k).rmse()
                            / (sum.problem().target(k, means) + Elementary.TINY))
                .max()
                .orElseThrow();
    PartialSum best = latest;
    for (PartialSum earlier : sum.history()) {
      if (shortfall.applyAsDouble(earlier) < shortfall.applyAsDouble(best)
          && agree(earlier, latest)) {
        best = earlier;
      }
    }
    return best;
  }

  /** Whether what has been learnt since leaves an earlier sum's intervals standing. */
  private boolean agree(PartialSum earlier, PartialSum latest) {
    return IntStream.range(0, sum.problem().outputs())
        .allMatch(
            k ->
                Math.abs(earlier.mean(k) - latest.mean(k))
                    <= earlier.value(k).margin() + latest.value(k).standardError());
  }
}
