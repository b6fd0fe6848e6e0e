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

  /** The variance and kurtosis of one sample of a correction. */
  private record Spread(double variance, double kurtosis) {}

  /** Once so many outliers are due, a level is taken to have shown them. */
  private static final double CERTAIN = 3;

  private final Simulation simulation;

  private final boolean perPath;
  private final Map<Series, Forecast> firstSeen = new HashMap<>();
  private Tails tails = Tails.NONE;

  /** If {@code perPath}, all samples count as independent, whatever the sampler. */
  Gauge(Simulation simulation, boolean perPath) {
    this.simulation = simulation;
    this.perPath = perPath;
  }

  /** From now on, counts what the samples may have missed of these tails. */
  void heed(Tails surveyed) {
    tails = surveyed;
  }

  Dependence dependence(Rung rung) {
    return perPath ? Dependence.INDEPENDENT : rung.dependence();
  }

  /** The variance of a rung's mean: what its samples show, or what they may have missed. */
  double variance(Rung rung, int output) {
    Tally tally = rung.tally(output);
    double variance =
        Math.max(
            Errors.variance(tally, dependence(rung)),
            inherited(rung, output).variance() / Math.max(1, tally.count()));
    return Math.max(variance, risk(rung, output, tally.count()));
  }

  /** The mean square of the error in a rung's mean from the tail that so many samples may miss. */
  double risk(Rung rung, int output, long samples) {
    return tails.risk(
        rung,
        output,
        samples,
        Math.pow(simulation.method().refinement(), Math.min(1, simulation.weakOrder())));
  }

  /**
   * What a correction is taken to have from the level before. Outliers get rarer with the level, so
   * too few samples may show none of them; and those that have shown only a few fall no faster than
   * the square of the step.
   */
  private Spread inherited(Rung rung, int output) {
    int coarse = rung.coarseLevel();
    if (coarse < 1) {
      return new Spread(0, 0);
    }
    Rung previous = simulation.correction(coarse, coarse - 1);
    Spread before = inherited(previous, output);
    double variance = Math.max(before.variance(), previous.tally(output).variance());
    double kurtosis = Math.max(before.kurtosis(), previous.tally(output).kurtosis());
    int refinement = simulation.method().refinement();
    boolean sparse =
        coarse > simulation.completeLevel()
            && Errors.hits(rung.tally(output)) < Errors.ENOUGH_HITS / 4;
    double least = sparse ? variance / refinement / refinement / 2 : 0;
    double due = rung.samples() / kurtosis / refinement; // The outliers that should have come up.
    return due < CERTAIN
        ? new Spread(Math.max(least, Math.exp(-due) * variance / refinement), kurtosis)
        : new Spread(least, 0);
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
