package org.mlmc.strategies.estimator.internal.loop;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.strategies.estimator.internal.sampling.Rungs;

/**
 * Which levels the multilevel sum runs through.
 *
 * @param listed the levels, under {@link Rule#LISTED}
 */
public record LevelChoice(Rule rule, List<Integer> listed) {
  public static final LevelChoice ALL = new LevelChoice(Rule.ALL, List.of());
  public static final LevelChoice BEST = new LevelChoice(Rule.BEST, List.of());

  /** The finest level alone: plain Monte Carlo. */
  public static final LevelChoice FINEST = new LevelChoice(Rule.FINEST, List.of());

  /** How they are chosen. */
  public enum Rule {
    ALL,
    BEST,
    FINEST,
    LISTED
  }

  /** The finest level, if this choice fixes it. */
  public OptionalInt fixedFinest() {
    return listed.isEmpty() ? OptionalInt.empty() : OptionalInt.of(listed.get(listed.size() - 1));
  }

  /** Whether the run looks for the cheapest levels. */
  boolean isOpen() {
    return rule == Rule.BEST;
  }

  /** The rungs to start from. The best levels are chosen once all have samples. */
  public List<Rung> rungs(Simulation simulation, int first, int finest) {
    return Rungs.through(
        simulation,
        switch (rule) {
          case ALL, BEST -> IntStream.rangeClosed(first, finest).boxed().toList();
          case FINEST -> List.of(finest);
          case LISTED -> listed;
        });
  }
}
