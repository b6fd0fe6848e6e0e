package org.mlmc.strategies.estimator;

import java.util.HashMap;
import java.util.Map;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.wiener.Dependence;

/** Reads the errors of rungs, and learns how much variance each rung's doublings remove. */
final class Gauge {
  private record Series(Rung rung, int output) {}

  private final Simulation simulation;
  private final boolean perPath;
  private final Map<Series, Forecast> firstSeen = new HashMap<>();

  /** If {@code perPath}, all samples count as independent, whatever the sampler. */
  Gauge(Simulation simulation, boolean perPath) {
    this.simulation = simulation;
    this.perPath = perPath;
  }

  Dependence dependence(Rung rung) {
    return perPath ? Dependence.INDEPENDENT : rung.dependence();
  }

  /** The variance of a rung's mean. */
  double variance(Rung rung, int output) {
    Tally tally = rung.tally(output);
    double variance = Errors.variance(tally, dependence(rung));
    int coarse = rung.coarseLevel();
    if (coarse > simulation.completeLevel() && Errors.hits(tally) < Errors.ENOUGH_HITS / 4) {
      // Rare corrections may not have shown yet. They fall no faster than h^2 from the level
      // before.
      double before = simulation.correction(coarse, coarse - 1).tally(output).variance();
      variance =
          Math.max(
              variance,
              before
                  / Math.pow(simulation.method().refinement(), 2)
                  / 2
                  / Math.max(1, tally.count()));
    }
    return variance;
  }

  Forecast forecast(Rung rung, int output) {
    double variance = variance(rung, output);
    double samples = (double) rung.samples();
    double rate =
        Errors.rate(rung.tally(output).variance(), variance, rung.samples(), dependence(rung));
    Forecast now = new Forecast(samples, variance, rate);
    Forecast first = firstSeen.computeIfAbsent(new Series(rung, output), series -> now);
    if (dependence(rung) != Dependence.REPLICATES
        || samples < 4 * first.samples()
        || !(variance > 0 && first.variance() > 0)) {
      return now;
    }
    double seen = Math.log(first.variance() / variance) / Math.log(samples / first.samples());
    return new Forecast(samples, variance, Math.max(1, Math.min(2, seen)));
  }

  /** The next total on the way to a planned one. It nears it from below, as forecasts improve. */
  long towards(Rung rung, double planned) {
    long samples = rung.samples();
    if (planned <= samples) {
      return samples;
    }
    if (dependence(rung) == Dependence.REPLICATES) {
      long factor = Long.highestOneBit((long) Math.max(2, Math.min(8, planned / samples / 2)));
      return Long.highestOneBit(samples * factor);
    }
    double total =
        planned > 4.0 * samples
            ? Math.min(planned / 2, 32.0 * samples)
            : Math.max(planned, 1.02 * samples);
    return rounded(rung, (long) Math.ceil(total / 32) * 32);
  }

  /**
   * A total of at least so many samples that suits a rung. A replicate is best at a power of two.
   * Under per-path allocation it may be a sum of a few large ones, each of them evenly spread.
   */
  long rounded(Rung rung, long samples) {
    if (rung.dependence() != Dependence.REPLICATES) {
      return samples;
    }
    long unit = Math.max(64, Long.highestOneBit(2 * samples - 1) / (perPath ? 16 : 1));
    return (samples + unit - 1) / unit * unit;
  }
}
