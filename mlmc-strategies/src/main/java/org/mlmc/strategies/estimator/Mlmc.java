package org.mlmc.strategies.estimator;

import java.util.List;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.EstimatorFactory;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.strategies.estimator.internal.loop.AdaptivePolicy;
import org.mlmc.strategies.estimator.internal.loop.Driver;
import org.mlmc.strategies.estimator.internal.loop.LevelChoice;
import org.mlmc.strategies.estimator.internal.loop.LevelPlan;
import org.mlmc.strategies.estimator.internal.loop.ThesisPolicy;
import org.mlmc.strategies.estimator.internal.tuning.Tuner;

/**
 * The adaptive estimator of Giles, "Multilevel Monte Carlo path simulation", on any ladder of
 * levels.
 */
public final class Mlmc implements Estimator {

  static final Parameter<Integer> REFINEMENT =
      Parameter.of(
              "refinement",
              Types.count(2, 64),
              "How many steps of a level make one of the level before.")
          .withDefault(2);

  private static final Parameter<Long> INITIAL_SAMPLES =
      Parameter.of(
              "initial-samples",
              Types.integer(32, 1_000_000_000),
              "The samples that each level starts with.")
          .withDefault(LevelPlan.INITIAL_SAMPLES);
  private static final Parameter<Integer> MIN_LEVEL =
      Parameter.of(
              "min-level",
              Types.count(0, LevelPlan.DEEPEST),
              "The finest level is at least this. A biased method takes two corrections in any case.")
          .withDefault(0);
  private static final Parameter<Integer> MAX_LEVEL =
      Parameter.of(
              "max-level", Types.count(0, LevelPlan.DEEPEST), "The finest level is at most this.")
          .withDefault(LevelPlan.DEEPEST);
  private static final Parameter<Double> BIAS_SHARE =
      Parameter.of(
              "bias-share",
              Types.number().atLeast(0.001).atMost(0.999),
              "The share of the squared tolerance that bias may take.")
          .withDefault(LevelPlan.BIAS_SHARE);
  private static final Parameter<Variance> ALLOCATION =
      Parameter.of(
              "allocation",
              Types.choice(Variance.class),
              "Which variance the samples are allocated by.")
          .withDefault(Variance.REPLICATE);
  private static final Parameter<Ladder> LEVELS =
      Parameter.of(
              "levels",
              Ladder.TYPE,
              "The levels of the sum. A list fixes the finest, with no bias test.")
          .withDefault("all");
  private static final Parameter<Integer> FINEST_LEVEL =
      Parameter.of(
              "finest-level",
              Types.count(0, LevelPlan.DEEPEST),
              "Fixes the finest level, with no bias test.")
          .optional();
  private static final List<Parameter<?>> PARAMETERS =
      List.of(
          REFINEMENT,
          INITIAL_SAMPLES,
          MIN_LEVEL,
          MAX_LEVEL,
          BIAS_SHARE,
          ALLOCATION,
          LEVELS,
          FINEST_LEVEL);

  /** Which variance the samples are allocated by. */
  public enum Variance {
    /**
     * That of the sampler's independent replicates, which sees what strata and Sobol points gain.
     */
    REPLICATE,
    /** That of single paths, as in Li's thesis. It overstates the error of stratified samples. */
    PER_PATH
  }

  private final int refinement;
  private final LevelPlan plan;
  private final Variance allocation;

  /** The estimator with all its defaults. */
  public Mlmc() {
    this(2, LevelPlan.of(LevelChoice.ALL), Variance.REPLICATE);
  }

  private Mlmc(int refinement, LevelPlan plan, Variance allocation) {
    this.allocation = allocation;
    this.refinement = refinement;
    this.plan = plan;
  }

  /** This estimator with another number of fine steps per coarse step. */
  public Mlmc withRefinement(int value) {
    return new Mlmc(REFINEMENT.check(value), plan, allocation);
  }

  /** This estimator with another number of samples for each level to start with. */
  public Mlmc withInitialSamples(long value) {
    return with(plan.withInitialSamples(INITIAL_SAMPLES.check(value)));
  }

  /** This estimator with another share of the squared tolerance for bias. */
  public Mlmc withBiasShare(double value) {
    return with(plan.withBiasShare(BIAS_SHARE.check(value)));
  }

  /** This estimator with samples allocated by another variance. */
  public Mlmc withAllocation(Variance value) {
    return new Mlmc(refinement, plan, value);
  }

  /** This estimator on another ladder. */
  public Mlmc withLevels(Ladder value) {
    Mlmc changed = with(plan.withLadder(value.choice));
    return value.choice.fixedFinest().isPresent()
        ? changed.withFinestLevel(value.choice.fixedFinest().getAsInt())
        : changed;
  }

  /** This estimator with bounds on the finest level that the bias test may choose. */
  public Mlmc withLevelRange(int min, int max) {
    if (MIN_LEVEL.check(min) > MAX_LEVEL.check(max)) {
      throw new InvalidJobException(
          MIN_LEVEL.name(), "must be at most max-level " + max + ", but is " + min);
    }
    return plan.testsBias() ? with(plan.withLevelRange(min, max)) : this;
  }

  /** This estimator with a fixed finest level, and no bias test. */
  public Mlmc withFinestLevel(int level) {
    int listed = plan.ladder().fixedFinest().orElse(FINEST_LEVEL.check(level));
    if (listed != level) {
      throw new InvalidJobException(
          FINEST_LEVEL.name(), "must be the last of the levels, " + listed + ", but is " + level);
    }
    return with(plan.fixedAt(level));
  }

  @Override
  public Estimate estimate(Problem problem) {
    return Driver.run(
        problem,
        Tuner.tune(problem, Method.plain().withRefinement(refinement), false),
        plan,
        allocation == Variance.PER_PATH ? new ThesisPolicy() : new AdaptivePolicy());
  }

  private Mlmc with(LevelPlan value) {
    return new Mlmc(refinement, value, allocation);
  }

  /** Registers {@code mlmc}. */
  public static final class Factory extends EstimatorFactory {
    /** For the service loader. */
    public Factory() {
      super("mlmc", "Adaptive multilevel Monte Carlo.", PARAMETERS.toArray(new Parameter<?>[0]));
    }

    @Override
    public Estimator create(Arguments a) {
      Mlmc estimator =
          new Mlmc()
              .withRefinement(a.get(REFINEMENT))
              .withInitialSamples(a.get(INITIAL_SAMPLES))
              .withBiasShare(a.get(BIAS_SHARE))
              .withAllocation(a.get(ALLOCATION))
              .withLevelRange(a.get(MIN_LEVEL), a.get(MAX_LEVEL))
              .withLevels(a.get(LEVELS));
      return a.find(FINEST_LEVEL).map(estimator::withFinestLevel).orElse(estimator);
    }
  }
}
