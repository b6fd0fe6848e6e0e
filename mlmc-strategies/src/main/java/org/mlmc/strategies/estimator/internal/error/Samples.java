package org.mlmc.strategies.estimator.internal.error;

import java.util.List;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tally;
import org.mlmc.strategies.estimator.internal.sampling.Rungs;

/**
 * Where each output's samples are.
 *
 * @param retired the same job with larger bumps, whose samples of the price still count
 */
public record Samples(Simulation simulation, List<Simulation> retired) {
  /** The samples once the bumps have changed, which changes no sample of the price. */
  public Samples movedTo(Simulation next) {
    return new Samples(next, Stream.concat(retired.stream(), Stream.of(simulation)).toList());
  }

  /** The rung that holds the most samples of an output on the levels of a given one. */
  public Rung source(Rung rung, int output) {
    Rung most = rung;
    for (int k = 0; output == 0 && k < retired.size(); k++) {
      Rung earlier = Rungs.like(rung, retired.get(k));
      most = earlier.samples() > most.samples() ? earlier : most;
    }
    return most;
  }

  Tally tally(Rung rung, int output) {
    return source(rung, output).tally(output);
  }
}
