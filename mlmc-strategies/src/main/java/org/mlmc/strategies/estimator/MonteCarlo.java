package org.mlmc.strategies.estimator;

import java.util.OptionalInt;
import java.util.OptionalLong;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.EstimatorFactory;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.strategies.estimator.internal.loop.AdaptivePolicy;
import org.mlmc.strategies.estimator.internal.loop.Driver;
import org.mlmc.strategies.estimator.internal.loop.FixedPolicy;
import org.mlmc.strategies.estimator.internal.loop.LevelChoice;
import org.mlmc.strategies.estimator.internal.loop.LevelPlan;
import org.mlmc.strategies.estimator.internal.tuning.Tuner;

/**
 * Plain Monte Carlo on one grid. Without a number of steps, it takes the coarsest grid whose bias
 * is within its share of the tolerance, which is Duffie and Glynn's balance of steps against paths.
 *
 * @param steps the equal steps of the grid, to which the contract's dates are added; empty to
 *     choose
 * @param samples the number of paths; empty to meet the tolerance
 */
public record MonteCarlo(OptionalInt steps, OptionalLong samples) implements Estimator {
  private static final Parameter<Integer> STEPS =
      Parameter.of(
              "steps",
              Types.count(1, 1 << 20),
              "Equal time steps, to which the contract's dates are added; chosen if left out.")
          .optional();
  private static final Parameter<Long> SAMPLES =
      Parameter.of(
              "samples",
              Types.integer(2, 1_000_000_000_000_000L),
              "The number of paths; chosen if left out.")
          .optional();

  /** One level can start with more samples than each of many. */
  private static final long FIRST_SAMPLES = 4 * LevelPlan.INITIAL_SAMPLES;

  /**
   * The first samples also test the Greeks' bumps, which deserves one part in so many of a fixed
   * run.
   */
  private static final int BUMP_PARTS = 32;

  /** At weak order 1, the cost is least when bias takes a third of the squared tolerance. */
  private static final double BIAS_SHARE = 1.0 / 3;

  /** Validates the estimator. */
  public MonteCarlo {
    steps.ifPresent(STEPS::check);
    samples.ifPresent(SAMPLES::check);
  }

  /** The estimator that chooses both its steps and its paths. */
  public MonteCarlo() {
    this(OptionalInt.empty(), OptionalLong.empty());
  }

  /** This estimator on a fixed grid. */
  public MonteCarlo withSteps(int value) {
    return new MonteCarlo(OptionalInt.of(value), samples);
  }

  /** This estimator with a fixed number of paths. */
  public MonteCarlo withSamples(long value) {
    return new MonteCarlo(steps, OptionalLong.of(value));
  }

  @Override
  public Estimate estimate(Problem problem) {
    long fixed = samples.orElse(0);
    long forBumps = problem.outputs() > 1 ? Long.highestOneBit(fixed / BUMP_PARTS) : 0;
    long initial = fixed == 0 ? FIRST_SAMPLES : Math.min(fixed, Math.max(FIRST_SAMPLES, forBumps));
    LevelPlan plan =
        LevelPlan.of(LevelChoice.FINEST).withInitialSamples(initial).withBiasShare(BIAS_SHARE);
    return Driver.run(
        problem,
        Tuner.tune(problem, Method.plain().withSteps(steps.orElse(0)), false),
        steps.isPresent() ? plan.fixedAt(0) : plan,
        samples.isPresent() ? new FixedPolicy(fixed) : new AdaptivePolicy());
  }

  /** Registers {@code mc}. */
  public static final class Factory extends EstimatorFactory {
    /** For the service loader. */
    public Factory() {
      super("mc", "Plain Monte Carlo on one grid.", STEPS, SAMPLES);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new MonteCarlo(
          arguments.find(STEPS).map(OptionalInt::of).orElse(OptionalInt.empty()),
          arguments.find(SAMPLES).map(OptionalLong::of).orElse(OptionalLong.empty()));
    }
  }
}
