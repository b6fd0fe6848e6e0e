package org.mlmc.api.estimator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Process;

/**
 * A job as its estimator sees it, and the means of sampling it. The core implements this.
 *
 * <p>The quantities to estimate are its outputs. Output 0 is the price, and the Greeks and the
 * sensitivities follow.
 */
public interface Problem {
  /** The model. */
  Process process();

  /** The contract. */
  Option option();

  /** The job's seed, for an estimator that draws random numbers itself. */
  long seed();

  /** The number of outputs. */
  int outputs();

  /** The root-mean-square error that an output must reach, given estimates of all outputs. */
  double target(int output, double[] values);

  /** Whether the job names its sampler, so that a method's choice of one has no effect. */
  boolean hasWiener();

  /** Whether the job's scheme can only use independent paths. */
  boolean needsIndependentPaths();

  /** Whether to use control variates. */
  Switch controlVariates();

  /** Whether to use importance sampling. */
  Switch importanceSampling();

  /** The number of Brownian motions. */
  int factors();

  /** How many uniform numbers a step takes: for the scheme, the jumps and the bridges. */
  int uniforms();

  /** The chance that a path has a jump; 1 if the model has none, or does not say. */
  double jumpChance();

  /**
   * Roughly the largest standard deviation of a log price at maturity, jumps apart; infinite if not
   * known.
   */
  @Internal
  default double spread() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The times before maturity, far apart and in order, by which a part of the payoff is decided.
   */
  @Internal
  default List<Double> horizons() {
    return List.of();
  }

  /**
   * Roughly the largest multiple of a part of the price that it may add to an output: 1 for the
   * price, and for a derivative one over the move that changes the part's chance by itself.
   */
  @Internal
  default double steepness(int output) {
    return 1;
  }

  /**
   * The methods of the sums that a checkpoint holds samples of, at the usual bumps, each with its
   * coarsest level.
   */
  @Internal
  default Map<Method, Integer> begun() {
    return Map.of();
  }

  /**
   * Whether the price is made of legs, cash flows or branches, one of which may be far rarer than
   * the rest.
   */
  @Internal
  default boolean hasParts() {
    return false;
  }

  /** The control variates on offer, in the order of {@link Method#controlWeights}. */
  List<Control> controls();

  /** Whether the payments that give an output are known to be continuous in the path. */
  @Internal
  default boolean isContinuous(int output) {
    return option().isContinuous();
  }

  /** Whether every path pays the same, so that a sample variance of zero is the truth. */
  boolean isCertain();

  /** The job under a method. Equal methods give the same object, with the samples taken so far. */
  Simulation simulation(Method method);

  /**
   * A new rung of samples that the job's estimator computes itself: see {@link
   * Estimator#customTerm}.
   *
   * @param method gives the sampler and the stream
   * @param recipe names the term, in letters, digits and {@code .,:+-}
   * @return empty if the run stopped first
   */
  @Internal
  default Optional<Rung> customRung(Method method, String recipe) {
    throw new UnsupportedOperationException(getClass().getName() + " must pass on customRung");
  }

  /**
   * Samples each rung up to the given total, in parallel, and in the map's order as far as the
   * budget goes.
   *
   * @return false if the run has stopped, in which case rungs may hold fewer samples
   */
  boolean extend(Map<Rung, Long> totals);

  /** Runs independent pieces of an estimator's own work on the job's threads; results in order. */
  <T> List<T> inParallel(int count, IntFunction<T> piece);

  /**
   * Counts time steps that the estimator is about to simulate by itself.
   *
   * @return false, counting nothing, if the run has stopped or cannot afford them
   */
  boolean spend(long steps);

  /** The time steps simulated so far. */
  long cost();

  /** The time steps that {@code max-cost} still allows. */
  long remainingCost();

  /** Why the run has stopped, if it has: out of time or cost, or interrupted. */
  Optional<Status> stopped();

  /** Tells whoever watches the price so far, its error, and the cost that the run may end at. */
  void report(double price, double rmse, double expectedCost);
}
