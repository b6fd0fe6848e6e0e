package org.mlmc.strategies.estimator.internal.error;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.strategies.estimator.internal.sampling.SampleCounts;

/**
 * Foresees how the levels' errors will fall.
 *
 * @param earliest each rung's error when it was first looked at, which shows what doublings gain
 */
public record Forecaster(LevelErrors errors, Map<Series, Forecast> earliest) {
  /** A rate is read off the samples once they have grown by this factor. */
  private static final double TELLING_GROWTH = 4;

  // Replicates may grow by less than a doubling once they have cost so many steps and hold so many
  // samples, if their variance falls at no more than this rate.
  private static final long DEAR = 1 << 21;
  private static final long MANY = 1 << 13;
  private static final double SLOW = 1.35;

  /** One output of one rung. */
  record Series(Rung rung, int output) {}

  /** This forecaster, knowing the present errors of those rungs that it had not seen. */
  public Forecaster having(List<Rung> rungs, int outputs) {
    Map<Series, Forecast> known = new HashMap<>(earliest);
    for (Rung rung : rungs) {
      for (int output = 0; output < outputs; output++) {
        known.computeIfAbsent(new Series(rung, output), s -> guess(s.rung(), s.output()));
      }
    }
    return new Forecaster(errors, known);
  }

  public Forecast forecast(Rung rung, int output) {
    Forecast now = guess(rung, output);
    Forecast first = earliest.getOrDefault(new Series(rung, output), now);
    if (dependence(rung) != Dependence.REPLICATES
        || now.samples() < TELLING_GROWTH * first.samples()
        || !(now.variance() > 0 && first.variance() > 0)) {
      return now;
    }
    double seen =
        Math.log(first.variance() / now.variance()) / Math.log(now.samples() / first.samples());
    return new Forecast(now.samples(), now.variance(), Math.max(1, Math.min(2, seen)));
  }

  public Dependence dependence(Rung rung) {
    return errors.dependence().apply(rung);
  }

  /** The next total on the way to a planned one. */
  public long towards(Rung rung, double planned) {
    return SampleCounts.towards(planned, rung, dependence(rung), doubles(rung));
  }

  /**
   * Whether a rung's samples should only double. Many points that gain little lose nothing in
   * between.
   */
  public boolean doubles(Rung rung) {
    return dependence(rung) == Dependence.REPLICATES
        && (rung.samples() * rung.sampleCost() < DEAR
            || rung.samples() < MANY
            || forecast(rung, 0).rate() > SLOW);
  }

  private Forecast guess(Rung rung, int output) {
    return Forecast.of(errors.tally(rung, output), errors.variance(rung, output), dependence(rung));
  }
}
