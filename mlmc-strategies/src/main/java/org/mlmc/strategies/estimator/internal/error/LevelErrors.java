package org.mlmc.strategies.estimator.internal.error;

import java.util.function.Function;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;

/**
 * Says what the sampling error of a level is: the largest of what its samples show, what the other
 * levels say that they may have missed, and what pilots found of rare paths. It only reads: its
 * answers follow from the tallies and from its components.
 *
 * @param dependence how a rung's samples are taken to depend on each other
 */
public record LevelErrors(
    Samples samples, Function<Rung, Dependence> dependence, Roughness roughness, Tails tails) {
  public LevelErrors with(Tails found) {
    return new LevelErrors(samples, dependence, roughness, found);
  }

  public Simulation simulation() {
    return samples.simulation();
  }

  public Tally tally(Rung rung, int output) {
    return samples.tally(rung, output);
  }

  /** The variance of a rung's mean. */
  public double variance(Rung rung, int output) {
    return Math.max(sampled(rung, output), rare(rung, output, tally(rung, output).count()));
  }

  /** The same, as far as the samples of this and other levels tell. */
  double sampled(Rung rung, int output) {
    return Math.max(
        TallyErrors.variance(tally(rung, output), dependence.apply(rung)),
        new UnseenPaths(samples, roughness).variance(rung, output));
  }

  /** The mean square of the error from the rare paths that so many samples may miss. */
  public double rare(Rung rung, int output, long count) {
    double decay =
        Math.pow(simulation().method().refinement(), Math.min(1, simulation().weakOrder()));
    return tails.risk(rung, output, count, decay);
  }
}
