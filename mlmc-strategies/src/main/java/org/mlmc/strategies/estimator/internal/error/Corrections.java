package org.mlmc.strategies.estimator.internal.error;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/**
 * The last few corrections, and whether they fall at the declared weak order.
 *
 * @param rungs finest first; none if the finest level is exact
 */
public record Corrections(LevelErrors errors, List<Rung> rungs) {
  private static final int COUNT = 3;

  /** A correction's samples grow by at most this factor before its mean is looked at again. */
  private static final double MOST_GROWTH = 8;

  /** A correction is at its order if it is within this share of what the one before foretold. */
  private static final double SLACK = 0.35;

  /** That can be told once its noise is below this share. */
  private static final double SHARP = 0.15;

  /** The standard errors by which it must be off to defy the order. */
  private static final double CLEAR = 2;

  /** Those of a finest level, above a first one. */
  static Corrections of(LevelErrors errors, int first, int finest) {
    Simulation simulation = errors.simulation();
    List<Rung> rungs = new ArrayList<>();
    int lowest = Math.max(Math.max(first, simulation.completeLevel()), finest - COUNT);
    for (int level = finest; !simulation.isExact() && level > lowest; level--) {
      rungs.add(simulation.correction(level, level - 1));
    }
    return new Corrections(errors, rungs);
  }

  public boolean isFull() {
    return rungs.size() == COUNT;
  }

  /** Whether three sharp corrections of an output fall at the declared order. */
  public boolean showOrder(int output) {
    return isFull()
        && IntStream.range(0, COUNT).allMatch(k -> noise(k, output) <= sharp(k, output))
        && !departs(output, 0);
  }

  /** Whether they clearly do not. */
  public boolean defyOrder(int output) {
    return departs(output, CLEAR);
  }

  /** Asks for the samples that it takes to tell. */
  public void sharpenOrder(int output, Forecaster forecaster, Requests requests) {
    for (int k = 0; k < rungs.size(); k++) {
      sharpen(k, output, Math.pow(sharp(k, output), 2), forecaster, requests);
    }
  }

  /** Asks for the samples that bring a correction's variance down to a goal. */
  void sharpen(int k, int output, double goal, Forecaster forecaster, Requests requests) {
    Rung rung = rungs.get(k);
    if (errors.variance(rung, output) > goal) {
      double planned = forecaster.forecast(rung, output).samplesFor(goal);
      requests.add(rung, forecaster.towards(rung, Math.min(planned, MOST_GROWTH * rung.samples())));
    }
  }

  /** M^alpha, the factor by which each should be smaller than the one before. */
  double declared() {
    return Math.pow(errors.simulation().method().refinement(), errors.simulation().weakOrder());
  }

  double mean(int k, int output) {
    return errors.tally(rungs.get(k), output).mean();
  }

  double noise(int k, int output) {
    return Math.sqrt(errors.variance(rungs.get(k), output));
  }

  /** A correction less what the one before foretold of it. */
  double departure(int k, int output) {
    return mean(k, output) - mean(k + 1, output) / declared();
  }

  double departureNoise(int k, int output) {
    return Math.hypot(noise(k, output), noise(k + 1, output) / declared());
  }

  /** The noise at which a correction tells, from the size that the coarsest foretells for it. */
  private double sharp(int k, int output) {
    int last = rungs.size() - 1;
    return SHARP * Math.abs(mean(last, output)) / Math.pow(declared(), last - k);
  }

  private boolean departs(int output, double standardErrors) {
    return IntStream.range(0, rungs.size() - 1)
        .anyMatch(
            k ->
                Math.abs(departure(k, output)) - standardErrors * departureNoise(k, output)
                    > SLACK * Math.abs(mean(k + 1, output)) / declared());
  }
}
