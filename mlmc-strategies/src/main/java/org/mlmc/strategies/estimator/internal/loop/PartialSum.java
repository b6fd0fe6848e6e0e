package org.mlmc.strategies.estimator.internal.loop;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Value;
import org.mlmc.strategies.estimator.internal.error.BumpBias;
import org.mlmc.strategies.estimator.internal.error.GridBias;
import org.mlmc.strategies.estimator.internal.error.LevelErrors;
import org.mlmc.strategies.estimator.internal.error.Tails;

/**
 * The multilevel sum on one ladder, with its errors: what a run can report.
 *
 * @param bumpBias the error of the Greeks' bumps, if there are Greeks
 */
record PartialSum(
    List<Rung> rungs, LevelErrors errors, GridBias gridBias, Optional<BumpBias> bumpBias) {
  /** This sum with what pilots have since found of rare paths. */
  PartialSum heeding(Tails tails) {
    return new PartialSum(rungs, errors.with(tails), gridBias, bumpBias);
  }

  /** The rungs up to the first without samples. */
  List<Rung> sampled() {
    return rungs.stream().takeWhile(rung -> rung.samples() > 0).toList();
  }

  /** A rung's weight in the sum. An extrapolated ladder ends in its finest correction. */
  double weight(Rung rung) {
    return rung.equals(rungs.get(rungs.size() - 1)) ? gridBias.finestWeight() : 1;
  }

  double mean(int output) {
    return sampled().stream()
        .mapToDouble(rung -> weight(rung) * errors.tally(rung, output).mean())
        .sum();
  }

  double variance(int output) {
    return sampled().stream()
        .mapToDouble(rung -> Math.pow(weight(rung), 2) * errors.variance(rung, output))
        .sum();
  }

  Value value(int output) {
    int sampled = sampled().size();
    if (sampled == 0) {
      return new Value(Double.NaN, Double.NaN, OptionalDouble.empty());
    }
    OptionalDouble bias = sampled == rungs.size() ? gridBias.bias(output) : OptionalDouble.empty();
    if (bumpBias.isPresent()
        && output > 0
        && output < bumpBias.get().problem().outputs()
        && bias.isPresent()) {
      bias = OptionalDouble.of(bias.getAsDouble() + bumpBias.get().bias(output));
    }
    return new Value(mean(output), Math.sqrt(variance(output)), bias);
  }
}
