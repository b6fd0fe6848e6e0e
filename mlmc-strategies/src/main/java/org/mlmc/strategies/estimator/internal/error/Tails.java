package org.mlmc.strategies.estimator.internal.error;

import java.util.List;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Rung;

/**
 * The tails of a job's outputs under a method, on the rungs that have been surveyed.
 *
 * @param surveys in the order in which they were made
 */
public record Tails(List<Survey> surveys) {
  public static final Tails NONE = new Tails(List.of());

  /** The tail of each output of a fine level less a coarse one, which is -1 for none. */
  record Survey(int fine, int coarse, Reweighed pilots) {}

  Tails and(Survey survey) {
    return new Tails(Stream.concat(surveys.stream(), Stream.of(survey)).toList());
  }

  /** Whether a rung has been surveyed itself. */
  boolean covers(Rung rung) {
    return surveys.stream()
        .anyMatch(s -> s.fine() == rung.level() && s.coarse() == rung.coarseLevel());
  }

  /**
   * The {@link Tail#risk} of a rung, from the nearest survey of its kind on a level no finer. What
   * rare paths add to a correction is taken to fall by {@code decay} with each level.
   */
  double risk(Rung rung, int output, long samples, double decay) {
    boolean isBase = rung.coarseLevel() < 0;
    Survey nearest = null;
    for (Survey survey : surveys) {
      boolean nearer =
          nearest == null
              || (isBase
                  ? survey.fine() > nearest.fine() && survey.fine() <= rung.level()
                  : survey.coarse() >= nearest.coarse() && survey.coarse() <= rung.coarseLevel());
      if ((survey.coarse() < 0) == isBase && nearer) {
        nearest = survey;
      }
    }
    return nearest == null
        ? 0
        : isBase && nearest.pilots().isPart(output)
            ? ofPart(nearest, output, samples)
            : nearest.pilots().risk(output, samples)
                / Math.pow(decay, 2 * Math.max(0, rung.coarseLevel() - nearest.coarse()));
  }

  /**
   * A long step may not reach where a leg pays at all, and what any other survey found then counts.
   */
  private double ofPart(Survey base, int output, long samples) {
    double own = base.pilots().risk(output, samples);
    return own > 0
        ? own
        : surveys.stream()
            .mapToDouble(survey -> survey.pilots().risk(output, samples))
            .max()
            .orElseThrow();
  }
}
