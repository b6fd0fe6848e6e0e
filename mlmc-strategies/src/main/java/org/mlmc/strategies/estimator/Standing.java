package org.mlmc.strategies.estimator;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;

/**
 * What a run can report: a ladder with the tests of its bias.
 *
 * @param bumps the test of the Greeks' bumps, if there are Greeks
 */
record Standing(List<Rung> rungs, BiasTest biasTest, @Nullable BumpTest bumps, Gauge gauge) {
  /** The rungs up to the first without samples. */
  List<Rung> sampled() {
    return rungs.stream().takeWhile(rung -> rung.samples() > 0).toList();
  }

  double mean(int output) {
    return sampled().stream().mapToDouble(rung -> rung.tally(output).mean()).sum();
  }

  double variance(int output) {
    return sampled().stream().mapToDouble(rung -> gauge.variance(rung, output)).sum();
  }

  Value value(int output) {
    int sampled = sampled().size();
    if (sampled == 0) {
      return new Value(Double.NaN, Double.NaN, OptionalDouble.empty());
    }
    OptionalDouble bias = sampled == rungs.size() ? biasTest.bias(output) : OptionalDouble.empty();
    if (bumps != null && output > 0 && bias.isPresent()) {
      bias = OptionalDouble.of(bias.getAsDouble() + bumps.error(output));
    }
    return new Value(mean(output), Math.sqrt(variance(output)), bias);
  }

  Estimate estimate(Status status, int outputs, Simulation simulation) {
    List<Value> values = IntStream.range(0, outputs).mapToObj(this::value).toList();
    return Estimate.of(status, values, sampled().stream().map(Level::of).toList(), simulation)
        .withMethod("refinement", simulation.method().refinement())
        .withMethod("levels", sampled().stream().map(Rung::level).toList());
  }
}
