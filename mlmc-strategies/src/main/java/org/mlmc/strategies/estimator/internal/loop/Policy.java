package org.mlmc.strategies.estimator.internal.loop;

import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.strategies.estimator.internal.sampling.SampleCounts;

/** A stopping rule: what a run samples next, when it adds a level, and when it ends. */
interface Policy {
  /** Looks at a sum whose rungs all have samples. It may change the sum's levels or bumps. */
  Decision decide(MultilevelSum sum);

  /** The finest level that a run starts with is at least this. */
  default int leastLevel(Simulation simulation) {
    return simulation.regularLevel();
  }

  /** Whether it sends pilots to look for rare paths. */
  default boolean surveys() {
    return false;
  }

  /** How the samples of a rung are taken to depend on each other. */
  default Dependence dependence(Rung rung) {
    return rung.dependence();
  }

  /** The samples that a rung starts with, given the plan's wish. */
  default long firstSamples(Rung rung, long wished) {
    return SampleCounts.atLeast(wished, rung, dependence(rung));
  }
}
