package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.app.json.JsonObject;
import org.mlmc.app.text.Digits;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

/** Makes the {@link Diagnosis} of one job: samples its levels, and prices it at some tolerances. */
public final class ConvergenceCheck {
  /**
   * The standard errors by which the two means of one level's payoff may differ. Chance exceeds it
   * on fewer than one level in 10,000.
   */
  private static final double TELESCOPING_LIMIT = 4;

  /**
   * A variance from n samples has a relative error of about sqrt(kurtosis / n): a third, for 1,000
   * samples at this kurtosis.
   */
  private static final int HIGH_KURTOSIS = 100;

  /** Means that differ by this share may do so from rounding alone. */
  private static final double ROUNDING_OF_MEAN = 1e-12;

  /** A correction with this share of the payoff's variance is rounding: ten digits cancel. */
  private static final double ROUNDING_OF_VARIANCE = 1e-20;

  /** A mean within this many standard errors of zero is noise, and is left out of alpha's fit. */
  private static final double SIGNIFICANT_ERRORS = 2;

  /** The coarsest correction is the furthest from the limit, and is dropped if this many remain. */
  private static final int ENOUGH_TO_FIT = 3;

  /**
   * The share of the declared order that alpha must reach: noise passes, and half the order does
   * not.
   */
  private static final double LEAST_SHARE_OF_ORDER = 0.6;

  /**
   * How far beta may be below gamma: midway between equal rates and the usual shortfall of a half.
   */
  private static final double BETA_SLACK = 0.25;

  /** Each is twice the next, so that all together cost about a third more than the job's own. */
  private static final int TOLERANCES = 5;

  /** The tightest, for a job that fixes its samples or its cost and so has none. */
  private static final double FALLBACK_TOLERANCE = 0.001;

  /**
   * The share of the squared error that the estimators leave to sampling by default, beside bias.
   */
  private static final double SAMPLING_SHARE = 0.75;

  /** Each level halves the step, unless the job's estimator says otherwise. */
  private static final int USUAL_REFINEMENT = 2;

  private final Pricer pricer;
  private final Monitor monitor;
  private final JsonObject settings;
  private final Job job;
  private final int refinement;
  private final List<String> warnings = new ArrayList<>();
  private boolean sound = true;

  private ConvergenceCheck(Pricer pricer, Monitor monitor, ResolvedJob resolved) {
    this.pricer = pricer;
    this.monitor = monitor;
    settings = new JsonObject(resolved.tree());
    job = Job.of(resolved.tree()).without("greeks");
    double given = settings.child("estimator").number("refinement");
    refinement = Double.isNaN(given) ? USUAL_REFINEMENT : (int) given;
  }

  /** Takes the given samples on each level, up to a given level or else to about 256 steps. */
  public static Diagnosis run(
      Pricer pricer, Monitor monitor, ResolvedJob job, OptionalInt finest, long samples) {
    if (job.option() instanceof Exercisable) {
      throw new InvalidJobException(
          "option", "early exercise has no levels to diagnose; mlmc price shows its bounds");
    }
    return new ConvergenceCheck(pricer, monitor, job).diagnose(finest, samples, job.tree());
  }

  private Diagnosis diagnose(OptionalInt finest, long samples, Map<String, Object> tree) {
    // The levels are sampled without the estimator, so warnings about its keys do not belong here.
    Job levelsJob = job.without("estimator");
    pricer
        .registry()
        .resolve(levelsJob)
        .warnings()
        .forEach(warning -> warnings.add(warning.toString()));
    LevelSamples sampled =
        pricer.inspect(
            levelsJob, monitor, problem -> LevelSamples.take(problem, refinement, finest, samples));
    require(
        sampled.status() == Status.FIXED, "the survey was cut short (" + sampled.status() + ")");
    List<Diagnosis.LevelRow> levels = levels(sampled.rungs());
    Optional<Diagnosis.Rates> rates =
        levels.isEmpty() ? Optional.empty() : Optional.of(rates(sampled));
    List<Diagnosis.ToleranceRow> tolerances = levels.isEmpty() ? List.of() : tolerances(sampled);
    return new Diagnosis(
        levels, rates, tolerances, sampled.paths(), List.copyOf(warnings), sound, tree);
  }

  private List<Diagnosis.LevelRow> levels(List<Rung> rungs) {
    List<Diagnosis.LevelRow> rows = new ArrayList<>();
    List<Integer> heavy = new ArrayList<>();
    for (Rung rung : rungs) {
      Tally correction = rung.tally(0);
      double mismatch =
          rung.level() == 0 ? Double.NaN : mismatch(rung, rungs.get(rung.level() - 1));
      require(
          !(mismatch > TELESCOPING_LIMIT),
          "level "
              + rung.level()
              + " does not telescope: its coarse payoff and the fine payoff of the level before differ in the mean by "
              + Digits.significant(mismatch, 2)
              + " standard errors. The coupling is broken, and a multilevel price would be wrong.");
      if (correction.kurtosis() > HIGH_KURTOSIS && !isRounding(rung)) {
        heavy.add(rung.level());
      }
      rows.add(
          new Diagnosis.LevelRow(
              rung.level(),
              rung.steps(),
              rung.fineTally(),
              correction,
              rung.sampleCost(),
              mismatch));
    }
    if (!heavy.isEmpty()) {
      warnings.add(
          "the kurtosis is above "
              + HIGH_KURTOSIS
              + " on levels "
              + heavy
              + ": a few rare paths carry the variance there, so it takes many samples to estimate.");
    }
    return rows;
  }

  /** The two estimates of one level's mean payoff, in a bound on their standard error. */
  private static double mismatch(Rung rung, Rung before) {
    double gap = rung.fineTally().mean() - rung.tally(0).mean() - before.fineTally().mean();
    double coarseError =
        Math.sqrt(rung.fineTally().varianceOfMean()) + Math.sqrt(rung.tally(0).varianceOfMean());
    double error = Math.hypot(coarseError, Math.sqrt(before.fineTally().varianceOfMean()));
    return Math.abs(gap)
        / (error + ROUNDING_OF_MEAN * Math.abs(before.fineTally().mean()) + Double.MIN_NORMAL);
  }

  private static boolean isSignificant(Tally tally) {
    return Math.pow(tally.mean(), 2)
        > SIGNIFICANT_ERRORS * SIGNIFICANT_ERRORS * tally.varianceOfMean();
  }

  private static boolean isRounding(Rung rung) {
    return rung.tally(0).variance() <= ROUNDING_OF_VARIANCE * rung.fineTally().variance();
  }

  private Diagnosis.Rates rates(LevelSamples sampled) {
    List<Rung> all =
        sampled.rungs().stream()
            .filter(rung -> rung.level() > sampled.completeLevel() && !isRounding(rung))
            .toList();
    List<Rung> fitted = all.subList(all.size() > ENOUGH_TO_FIT ? 1 : 0, all.size());
    List<Rung> significant = all.stream().filter(rung -> isSignificant(rung.tally(0))).toList();
    double alpha = -slope(significant, rung -> Math.abs(rung.tally(0).mean()));
    double beta = -slope(fitted, rung -> rung.tally(0).variance());
    double gamma =
        slope(
            sampled.rungs().subList(1, sampled.rungs().size()), rung -> (double) rung.sampleCost());
    if (sampled.isExact()) {
      warnings.add(
          "the method is exact on level "
              + sampled.completeLevel()
              + ", so finer levels have no bias to correct; name a scheme such as milstein to see rates.");
    } else if (alpha < LEAST_SHARE_OF_ORDER * sampled.weakOrder()) {
      warnings.add(
          "the corrections' means fall at a rate of "
              + Digits.significant(alpha, 2)
              + ", where "
              + Digits.significant(sampled.weakOrder(), 2)
              + " is declared, so the bias may be larger than a price reports.");
    }
    if (beta < gamma - BETA_SLACK) {
      warnings.add(
          "the corrections' variance falls more slowly than their cost grows, so the finest levels take most of the work.");
    }
    return new Diagnosis.Rates(alpha, beta, gamma);
  }

  /** The least-squares slope of the logarithm to the base of the refinement, against the level. */
  private double slope(List<Rung> rungs, ToDoubleFunction<Rung> size) {
    double middle = rungs.stream().mapToInt(Rung::level).average().orElse(0);
    return rungs.stream()
            .mapToDouble(rung -> (rung.level() - middle) * Math.log(size.applyAsDouble(rung)))
            .sum()
        / rungs.stream().mapToDouble(rung -> Math.pow(rung.level() - middle, 2)).sum()
        / Math.log(refinement);
  }

  /**
   * The job's own method is run; plain Monte Carlo on its finest grid is worked out from the
   * levels' samples.
   */
  private List<Diagnosis.ToleranceRow> tolerances(LevelSamples sampled) {
    double price = sampled.rungs().stream().mapToDouble(rung -> rung.tally(0).mean()).sum();
    double own =
        DoubleStream.of(
                settings.number("tolerance"),
                settings.number("relative-tolerance") * Math.abs(price))
            .filter(t -> t > 0)
            .max()
            .orElse(FALLBACK_TOLERANCE);
    double variance = sampled.rungs().get(sampled.rungs().size() - 1).fineTally().variance();
    List<Diagnosis.ToleranceRow> rows = new ArrayList<>();
    for (int k = TOLERANCES - 1; k >= 0 && !monitor.isCancelled(); k--) {
      double tolerance = own * (1 << k);
      Result result =
          pricer.price(job.without("relative-tolerance").withTolerance(tolerance), monitor);
      require(
          result.status().isSuccess(),
          "at tolerance "
              + Digits.significant(tolerance, 3)
              + " the run ended as "
              + result.status());
      int steps = result.levels().stream().mapToInt(Level::steps).max().orElse(1);
      double plain =
          steps * variance / (tolerance * tolerance * (sampled.isExact() ? 1 : SAMPLING_SHARE));
      rows.add(
          new Diagnosis.ToleranceRow(
              tolerance,
              result.price(),
              result.cost(),
              plain,
              result.levels().stream().map(Level::samples).toList()));
    }
    return rows;
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      sound = false;
      warnings.add(otherwise);
    }
  }
}
