package org.mlmc.strategies.estimator.internal.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;

/** Finds a simulation's rungs by their levels. */
public final class Rungs {
  private Rungs() {}

  /** A fine level less a coarse one, or by itself if the coarse one is -1. */
  public static Rung of(Simulation simulation, int fine, int coarse) {
    return coarse < 0 ? simulation.base(fine) : simulation.correction(fine, coarse);
  }

  /** The rung on the same levels under another method. */
  public static Rung like(Rung rung, Simulation simulation) {
    return of(simulation, rung.level(), rung.coarseLevel());
  }

  /** The rungs whose means add up to the payoff on the last of some increasing levels. */
  public static List<Rung> through(Simulation simulation, List<Integer> levels) {
    return IntStream.range(0, levels.size())
        .mapToObj(k -> of(simulation, levels.get(k), k == 0 ? -1 : levels.get(k - 1)))
        .toList();
  }
}
