package org.mlmc.strategies.estimator;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.EstimatorFactory;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;
import org.mlmc.strategies.estimator.internal.loop.AdaptivePolicy;
import org.mlmc.strategies.estimator.internal.loop.Driver;
import org.mlmc.strategies.estimator.internal.loop.LevelChoice;
import org.mlmc.strategies.estimator.internal.loop.LevelPlan;
import org.mlmc.strategies.estimator.internal.sampling.Requests;
import org.mlmc.strategies.estimator.internal.sampling.SampleCounts;
import org.mlmc.strategies.estimator.internal.tuning.Tuner;
import org.mlmc.strategies.estimator.internal.tuning.Tuning;

/**
 * Multilevel Monte Carlo that fits |mean| = c1 M^(-alpha l) and variance = c2 M^(-beta l) on a few
 * pilot levels, and then fixes the finest level and all sample sizes at once, with half of the
 * squared tolerance for bias. If the samples then show that the fit was too kind, it adds what is
 * missing.
 *
 * @param refinement how many steps of a level make one of the level before
 * @param pilotLevels the number of corrections that are fitted
 * @param pilotSamples the samples of each
 */
public record RegressionMlmc(int refinement, int pilotLevels, long pilotSamples)
    implements Estimator {
  private static final int USUAL_LEVELS = 4;
  private static final long USUAL_SAMPLES = 16_384;
  private static final double BIAS_SHARE = 0.5;
  // A fitted order is kept within what theory allows: no slower than missed hits, and for a
  // variance no faster than a strong order of 2.
  private static final double SLOWEST_ORDER = 0.5;
  private static final double FASTEST_VARIANCE_ORDER = 4;

  private static final double MOST_SAMPLES = 1e15;

  /** A few more samples than the fit asks for, so that a second round is seldom needed. */
  private static final double MARGIN = 1.02;

  private static final Parameter<Integer> PILOT_LEVELS =
      Parameter.of("pilot-levels", Types.count(2, 10), "The number of corrections that are fitted.")
          .withDefault(USUAL_LEVELS);
  private static final Parameter<Long> PILOT_SAMPLES =
      Parameter.of(
              "pilot-samples",
              Types.integer(256, 1_000_000_000),
              "The samples of each pilot level.")
          .withDefault(USUAL_SAMPLES);

  /** A sequence that falls as constant * M^(-order * level). */
  private record PowerLaw(double constant, double order, int refinement) {
    double at(int level) {
      return constant * Math.pow(refinement, -order * level);
    }
  }

  /** Validates the estimator. */
  public RegressionMlmc {
    Mlmc.REFINEMENT.check(refinement);
    PILOT_LEVELS.check(pilotLevels);
    PILOT_SAMPLES.check(pilotSamples);
  }

  /** The estimator with all its defaults. */
  public RegressionMlmc() {
    this(2, USUAL_LEVELS, USUAL_SAMPLES);
  }

  @Override
  public Estimate estimate(Problem problem) {
    Tuning tuning = Tuner.tune(problem, Method.plain().withRefinement(refinement), false);
    Simulation simulation = problem.simulation(tuning.method());
    int first = tuning.firstLevel();
    int complete = Math.max(first, simulation.completeLevel());
    int top = Math.min(complete + pilotLevels, simulation.deepestLevel());
    List<Rung> pilots = LevelChoice.ALL.rungs(simulation, first, top);
    Requests totals = new Requests();
    pilots.forEach(
        rung -> totals.add(rung, SampleCounts.atLeast(pilotSamples, rung, rung.dependence())));
    if (simulation.isExact()
        || top < complete + 2
        || !isAffordable(problem, totals)
        || !problem.extend(totals.totals())) {
      return finish(problem, tuning, 0);
    }
    List<Rung> fitted = pilots.subList(complete + 1 - first, pilots.size());
    PowerLaw means = fit(fitted, rung -> Math.abs(rung.tally(0).mean()), simulation.weakOrder());
    PowerLaw variances = fit(fitted, RegressionMlmc::effectiveVariance, FASTEST_VARIANCE_ORDER);
    double[] values = new double[problem.outputs()];
    values[0] = pilots.stream().mapToDouble(rung -> rung.tally(0).mean()).sum();
    double tolerance = problem.target(0, values);
    int finest = complete + 2;
    while (finest < simulation.deepestLevel()
        && means.at(finest) / (Math.pow(refinement, means.order()) - 1)
            > Math.sqrt(BIAS_SHARE) * tolerance) {
      finest++;
    }
    Requests planned =
        plan(
            LevelChoice.ALL.rungs(simulation, first, finest),
            variances,
            (1 - BIAS_SHARE) * tolerance * tolerance);
    if (isAffordable(problem, planned)) {
      problem.report(values[0], Double.NaN, problem.cost() + planned.cost());
      problem.extend(planned.totals());
    }
    return finish(problem, tuning, finest)
        .withMethod("alpha", means.order())
        .withMethod("beta", variances.order())
        .withMethod("c1", means.constant())
        .withMethod("c2", variances.constant());
  }

  private static Estimate finish(Problem problem, Tuning tuning, int finest) {
    return Driver.run(
        problem,
        tuning,
        LevelPlan.of(LevelChoice.ALL)
            .withLevelRange(finest, LevelPlan.DEEPEST)
            .withBiasShare(BIAS_SHARE),
        new AdaptivePolicy());
  }

  /** Samples go as the square root of variance over cost. A pilot level keeps its own variance. */
  private static Requests plan(List<Rung> rungs, PowerLaw law, double budget) {
    ToDoubleFunction<Rung> variance =
        rung -> rung.samples() > 0 ? effectiveVariance(rung) : law.at(rung.level());
    double sum =
        rungs.stream()
            .mapToDouble(rung -> Math.sqrt(variance.applyAsDouble(rung) * rung.sampleCost()))
            .sum();
    Requests totals = new Requests();
    for (Rung rung : rungs) {
      double samples = Math.sqrt(variance.applyAsDouble(rung) / rung.sampleCost()) * sum / budget;
      long total = (long) Math.ceil(Math.min(MOST_SAMPLES, MARGIN * samples));
      totals.add(
          rung,
          SampleCounts.atLeast(
              Math.max(LevelPlan.INITIAL_SAMPLES, total), rung, rung.dependence()));
    }
    return totals;
  }

  /**
   * Least squares on logarithms, leaving out zeros, with the order kept within what theory allows.
   */
  private PowerLaw fit(List<Rung> rungs, ToDoubleFunction<Rung> size, double highestOrder) {
    List<Rung> usable = rungs.stream().filter(rung -> size.applyAsDouble(rung) > 0).toList();
    SimpleRegression line = new SimpleRegression();
    usable.forEach(
        rung ->
            line.addData(rung.level(), Math.log(size.applyAsDouble(rung)) / Math.log(refinement)));
    double order =
        usable.size() < 2
            ? highestOrder
            : Math.max(SLOWEST_ORDER, Math.min(highestOrder, -line.getSlope()));
    OptionalDouble logConstant =
        usable.stream()
            .mapToDouble(
                rung ->
                    Math.log(size.applyAsDouble(rung))
                        + order * rung.level() * Math.log(refinement))
            .average();
    return new PowerLaw(Math.exp(logConstant.orElse(Double.NEGATIVE_INFINITY)), order, refinement);
  }

  private static double effectiveVariance(Rung rung) {
    return TallyErrors.variance(rung.tally(0), rung.dependence()) * (double) rung.samples();
  }

  private static boolean isAffordable(Problem problem, Requests requests) {
    return requests.cost() <= (double) problem.remainingCost();
  }

  /** Registers {@code mlmc-regression}. */
  public static final class Factory extends EstimatorFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "mlmc-regression",
          "Multilevel Monte Carlo with levels and samples fixed at once from a pilot.",
          Mlmc.REFINEMENT,
          PILOT_LEVELS,
          PILOT_SAMPLES);
    }

    @Override
    public Estimator create(Arguments a) {
      return new RegressionMlmc(a.get(Mlmc.REFINEMENT), a.get(PILOT_LEVELS), a.get(PILOT_SAMPLES));
    }
  }
}
