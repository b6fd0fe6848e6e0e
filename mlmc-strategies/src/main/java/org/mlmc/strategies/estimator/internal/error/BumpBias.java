package org.mlmc.strategies.estimator.internal.error;

import java.util.List;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tally;
import org.mlmc.strategies.estimator.internal.sampling.Requests;
import org.mlmc.strategies.estimator.internal.sampling.Streams;

/**
 * Estimates the error that its bump leaves in each Greek, on a coarse level.
 *
 * @param rung whose outputs are those errors
 * @param first of the sum, which gives the size of each Greek
 */
public record BumpBias(Problem problem, LevelErrors errors, Rung rung, Rung first) {
  /** The share of a Greek's target that its bump may take before it is halved. */
  private static final double SHARE = 0.35;

  /**
   * The same under smoothing, where the grid takes no share. Its error falls as the fourth power of
   * its width, and is estimated on the high side.
   */
  private static final double SMOOTHED_SHARE = 0.65;

  // The noise that the estimate may have, as a share of the target: less if it seems too large.
  private static final double NOISE = 0.25;
  private static final double NOISE_IF_OVER = 0.1;

  /** The standard errors beyond which more samples would not change a verdict. */
  private static final double CLEAR = 3;

  /**
   * What smoothing changes lies among the usual paths, and has this share of the steepness of a
   * rare region.
   */
  private static final double CENTRAL = 0.25;

  /**
   * The error at a finite derivative falls with the bump, or stays beside a kink. Where the price
   * has no such derivative, it doubles or more when the bump is halved.
   */
  private static final double DIVERGENCE = 1.8;

  /** A Greek diverges only if its bump's error is over this share of it. */
  public static final double DIVERGENT_SHARE = 0.1;

  public static BumpBias of(Problem problem, LevelErrors errors, int level, Rung first) {
    Method method =
        errors
            .simulation()
            .method()
            .withOutputs(Method.Outputs.BUMP_ERRORS)
            .withControlWeights(List.of())
            .withStream(Streams.BUMPS);
    return new BumpBias(problem, errors, problem.simulation(method).base(level), first);
  }

  /** The share of a Greek's target that this error may take. */
  public double share() {
    return rung.extraOutputs() > 0 && errors.simulation().isExact() ? SMOOTHED_SHARE : SHARE;
  }

  public double bias(int output) {
    return Math.hypot(size(output), noise(output));
  }

  public boolean exceeds(int output, double target) {
    return size(output, 0, target) > share() * target;
  }

  public boolean clearlyExceeds(int output, double target) {
    return size(output, CLEAR - 1, target) - noise(output) > share() * target;
  }

  /** Whether the error is clearly larger than it was with a bump twice as large. */
  public boolean diverges(int output, BumpBias larger) {
    return size(output) - CLEAR * noise(output)
        > DIVERGENCE * (larger.size(output) + CLEAR * larger.noise(output));
  }

  /** Asks for samples until the error is known to be within its share, or known to be beyond it. */
  public void sharpen(int output, double target, Forecaster forecaster, Requests requests) {
    double goal =
        (bias(output) > share() * target ? NOISE_IF_OVER : NOISE) * share() / SHARE * target;
    if (noise(output) > goal && !clearlyExceeds(output, target)) {
      requests.add(rung, forecaster.towards(rung, 2.0 * rung.samples()));
    }
  }

  private double size(int output) {
    return size(output, 0, 0);
  }

  /**
   * The error, less so many standard errors of its estimate.
   *
   * @param eased a target beyond the job's own that a run aims at for now, beside which the error
   *     is judged
   */
  private double size(int output, double standardErrors, double eased) {
    double mean = Math.max(0, Math.abs(rung.tally(output).mean()) - standardErrors * noise(output));
    double clear = Math.max(0, mean - noise(output));
    return mean
        - clear
        + BumpError.of(clear, problem, output, k -> errors.tally(first, k).mean(), eased)
        + smoothing(output);
  }

  /**
   * Twice the widths show the smoothing's error only where that falls at its full order, which it
   * does not between two levels that are close. Its effect on the price is known whatever the
   * order, so that counts too, in the ratio of the targets, or more where the price bends soon.
   */
  private double smoothing(int output) {
    if (rung.extraOutputs() == 0) {
      return 0;
    }
    Tally effect = rung.tally(problem.outputs());
    double clear = Math.abs(effect.mean()) - CLEAR * Math.sqrt(effect.varianceOfMean());

    double[] unit = new double[problem.outputs()];
    unit[0] = 1;
    return Math.max(0, clear)
        * Math.max(
            problem.target(output, unit) / problem.target(0, unit),
            CENTRAL * problem.steepness(output));
  }

  /** The adjoint of a continuous payoff has no error on any path. */
  private double noise(int output) {
    boolean isExact =
        problem.isContinuous(output) && rung.samples() > 1 && rung.tally(output).variance() == 0;
    return isExact ? 0 : Math.sqrt(errors.variance(rung, output));
  }
}
