package org.mlmc.strategies.estimator.internal.error;

import java.util.List;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.strategies.estimator.internal.SyntheticLevels;
import org.mlmc.strategies.estimator.internal.sampling.Rungs;

/** The errors of {@link SyntheticLevels}. */
public final class SyntheticErrors {
  private SyntheticErrors() {}

  /** With so many samples on level 0 and on each correction up to a level. */
  public static LevelErrors of(
      SyntheticLevels.Law law, double weakOrder, int finest, long samples) {
    Simulation levels = new SyntheticLevels(Method.plain(), law, weakOrder, 1);
    for (int level = 0; level <= finest; level++) {
      SyntheticLevels.extend(Rungs.of(levels, level, level - 1), samples);
    }
    return new LevelErrors(
        new Samples(levels, List.of()),
        Rung::dependence,
        new Roughness(true, false, true, List.of(0.0), 0, List.of()),
        Tails.NONE);
  }
}
