package org.mlmc.strategies.estimator.internal.error;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/**
 * Estimates the bias of a finest level from the corrections just below it. With weak order alpha
 * and refinement M, a correction Y leaves |Y| / (M^alpha - 1). The largest such extrapolation of
 * the last three counts, since one correction can be small by chance or by a change of sign.
 *
 * @param corrections those corrections, finest first; none if the finest level is exact
 */
public record GridBias(LevelErrors errors, List<Rung> corrections) {
  private static final int CORRECTIONS = 3;
  private static final double SLOWEST_ORDER = 0.5;

  /** The standard errors by which a bias must exceed its limit to do so clearly. */
  private static final double CLEAR = 2;

  /**
   * The standard errors by which corrections must fall more slowly than declared to be believed.
   */
  private static final double CLEARLY_SLOWER = 1.5;

  // The noise that an extrapolation may have, as a share of the limit. The finest is the dearest,
  // and may be the noisiest. One that seems over the limit is sampled further before it costs a
  // new level. ErrorBarStudy holds with these.
  private static final double NOISE_OF_FINEST = 0.75;
  private static final double NOISE_OF_COARSER = 0.5;
  private static final double NOISE_IF_OVER = 0.35;

  /** A correction's samples grow by at most this factor before its mean is looked at again. */
  private static final double MOST_GROWTH = 8;

  /** The bias of a level, from corrections above a first one. */
  public static GridBias of(LevelErrors errors, int first, int finest) {
    Simulation simulation = errors.simulation();
    List<Rung> corrections = new ArrayList<>();
    int lowest = Math.max(Math.max(first, simulation.completeLevel()), finest - CORRECTIONS);
    for (int level = finest; !simulation.isExact() && level > lowest; level--) {
      corrections.add(simulation.correction(level, level - 1));
    }
    return new GridBias(errors, corrections);
  }

  /**
   * The bias; empty if there is none to go by. It is no less than the noise of the finest
   * extrapolation, within which a bias would not have shown.
   */
  public OptionalDouble bias(int output) {
    if (errors.simulation().isExact()) {
      return OptionalDouble.of(0);
    }
    if (corrections.isEmpty() || errors.tally(corrections.get(0), output).count() == 0) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(Math.max(seen(output, 0), weight(0, output) * noise(0, output)));
  }

  /** Whether the corrections' means put the bias above a limit. */
  public boolean exceeds(int output, double limit) {
    return seen(output, 0) > limit;
  }

  /** Whether they do so by more than their noise. */
  public boolean clearlyExceeds(int output, double limit) {
    return seen(output, CLEAR) > limit;
  }

  /** Asks for the samples that make each extrapolation's noise small beside the limit. */
  public void sharpen(int output, double limit, Forecaster forecaster, Requests requests) {
    for (int k = 0; k < corrections.size(); k++) {
      Rung rung = corrections.get(k);
      double weight = weight(k, output);
      double usual = k == 0 ? NOISE_OF_FINEST : NOISE_OF_COARSER;
      double share = weight * size(k, output) > limit ? NOISE_IF_OVER : usual;
      double goal = Math.pow(share * limit / weight, 2);
      if (errors.variance(rung, output) > goal) {
        double planned = forecaster.forecast(rung, output).samplesFor(goal);
        requests.add(
            rung, forecaster.towards(rung, Math.min(planned, MOST_GROWTH * rung.samples())));
      }
    }
  }

  /** The largest extrapolation, each less so many of its standard errors. */
  private double seen(int output, double standardErrors) {
    double largest = 0;
    for (int k = 0; k < corrections.size(); k++) {
      double size = size(k, output) - (standardErrors == 0 ? 0 : standardErrors * noise(k, output));
      largest = Math.max(largest, weight(k, output) * size);
    }
    return largest;
  }

  private double weight(int k, int output) {
    double decay = decay(output);
    return 1 / (Math.pow(decay, k) * (decay - 1));
  }

  /** M^alpha: as declared, unless the last corrections clearly fall more slowly. */
  private double decay(int output) {
    double refinement = errors.simulation().method().refinement();
    double declared = Math.pow(refinement, errors.simulation().weakOrder());
    double last = size(0, output) - CLEARLY_SLOWER * noise(0, output);
    if (corrections.size() < 2 || last <= 0) {
      return declared;
    }
    double seen = (size(1, output) + CLEARLY_SLOWER * noise(1, output)) / last;
    return Math.min(declared, Math.max(seen, Math.pow(refinement, SLOWEST_ORDER)));
  }

  private double size(int k, int output) {
    return Math.abs(errors.tally(corrections.get(k), output).mean());
  }

  private double noise(int k, int output) {
    return Math.sqrt(errors.variance(corrections.get(k), output));
  }
}
