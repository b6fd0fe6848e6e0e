package org.mlmc.strategies.estimator.internal.error;

import java.util.OptionalDouble;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/**
 * Estimates the bias of a finest level from the corrections just below it. With weak order alpha
 * and refinement M, a correction Y leaves |Y| / (M^alpha - 1). The largest such extrapolation of
 * the last three counts, since one correction can be small by chance or by a change of sign.
 *
 * @param isExtrapolated whether the sum has the finest correction's extrapolation added
 *     (Richardson). The changes of that sum from level to level then take the place of the
 *     corrections, and are taken to fall faster by half an order.
 */
public record GridBias(Corrections corrections, boolean isExtrapolated) {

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

  /** An extrapolated sum may stand still by chance, so this share of what it adds always counts. */
  private static final double DOUBT = 0.1;

  /**
   * The share of a change's variance that the finer, and dearer, of its two corrections may take.
   */
  private static final double FINER_SHARE = 0.75;

  /** The bias of a level, from corrections above a first one. */
  public static GridBias of(LevelErrors errors, int first, int finest, boolean isExtrapolated) {
    Corrections corrections = Corrections.of(errors, first, finest);
    return new GridBias(corrections, isExtrapolated && corrections.isFull());
  }

  /**
   * The bias; empty if there is none to go by. It is no less than the noise of the finest
   * extrapolation, within which a bias would not have shown.
   */
  public OptionalDouble bias(int output) {
    if (corrections.errors().simulation().isExact()) {
      return OptionalDouble.of(0);
    }
    if (corrections.rungs().isEmpty()
        || corrections.errors().tally(corrections.rungs().get(0), output).count() == 0) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(Math.max(seen(output, 0), weight(0, output) * noise(0, output)));
  }

  /**
   * The weight of the finest correction in the sum: 1, or M^alpha / (M^alpha - 1) if it is
   * extrapolated.
   */
  public double finestWeight() {
    return isExtrapolated ? corrections.declared() / (corrections.declared() - 1) : 1;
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
    for (int k = 0; k < terms(); k++) {
      double weight = weight(k, output);
      double usual = k == 0 ? NOISE_OF_FINEST : NOISE_OF_COARSER;
      double share = weight * size(k, output) > limit ? NOISE_IF_OVER : usual;
      double goal = Math.pow(share * limit / weight, 2);
      if (!isExtrapolated) {
        corrections.sharpen(k, output, goal, forecaster, requests);
      } else if (Math.pow(noise(k, output), 2) > goal) {
        goal /= finestWeight() * finestWeight();
        corrections.sharpen(k, output, FINER_SHARE * goal, forecaster, requests);
        corrections.sharpen(
            k + 1,
            output,
            (1 - FINER_SHARE) * goal * corrections.declared() * corrections.declared(),
            forecaster,
            requests);
      }
    }
  }

  /** The largest extrapolation, each less so many of its standard corrections.errors(). */
  private double seen(int output, double standardErrors) {
    double largest =
        isExtrapolated
            ? DOUBT
                * (finestWeight() - 1)
                * (Math.abs(corrections.mean(0, output))
                    - standardErrors * corrections.noise(0, output))
            : 0;
    for (int k = 0; k < terms(); k++) {
      double size = size(k, output) - (standardErrors == 0 ? 0 : standardErrors * noise(k, output));
      largest = Math.max(largest, weight(k, output) * size);
    }
    return largest;
  }

  /** How many changes of the sum there are to go by. */
  private int terms() {
    return corrections.rungs().size() - (isExtrapolated ? 1 : 0);
  }

  private double weight(int k, int output) {
    double decay = decay(output);
    return 1 / (Math.pow(decay, k) * (decay - 1));
  }

  /** M^alpha: as declared, unless the last corrections clearly fall more slowly. */
  private double decay(int output) {
    double refinement = corrections.errors().simulation().method().refinement();
    double declared = corrections.declared() * (isExtrapolated ? Math.sqrt(refinement) : 1);
    double last = size(0, output) - CLEARLY_SLOWER * noise(0, output);
    if (terms() < 2 || last <= 0) {
      return declared;
    }
    double seen = (size(1, output) + CLEARLY_SLOWER * noise(1, output)) / last;
    return Math.min(declared, Math.max(seen, Math.pow(refinement, SLOWEST_ORDER)));
  }

  /** The size of the sum's change by level k from the finest. */
  private double size(int k, int output) {
    return Math.abs(
        isExtrapolated
            ? finestWeight() * corrections.departure(k, output)
            : corrections.mean(k, output));
  }

  private double noise(int k, int output) {
    return isExtrapolated
        ? finestWeight() * corrections.departureNoise(k, output)
        : corrections.noise(k, output);
  }
}
