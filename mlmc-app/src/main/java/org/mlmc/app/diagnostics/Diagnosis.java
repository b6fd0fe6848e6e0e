package org.mlmc.app.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.app.json.Json;
import org.mlmc.app.json.JsonObject;
import org.mlmc.app.output.Digits;
import org.mlmc.app.output.Findings;
import org.mlmc.app.output.Table;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

/** How a job's levels converge, what a tolerance costs, and what seems off. */
public final class Diagnosis {
  /** The standard errors by which the two means of one level's payoff may differ. */
  private static final double TELESCOPING_LIMIT = 4;

  private static final double HIGH_KURTOSIS = 100;
  private static final int TOLERANCES = 5;

  private final Pricer pricer;
  private final Monitor monitor;
  private final Job job;
  private final ResolvedJob resolved;
  private final int refinement;
  private final LevelSamples survey;
  private final List<String> warnings = new ArrayList<>();
  private boolean sound = true;

  /**
   * A diagnosis with the given samples on each level, up to a given level or else to about 256
   * steps.
   */
  public Diagnosis(
      Pricer pricer, Monitor monitor, ResolvedJob resolved, OptionalInt finest, long samples) {
    if (resolved.option() instanceof Exercisable) {
      throw new InvalidJobException(
          "option", "early exercise has no levels to diagnose; mlmc price shows its bounds");
    }
    this.pricer = pricer;
    this.monitor = monitor;
    this.resolved = resolved;
    job = Job.of(resolved.tree()).without("greeks");
    double given = new JsonObject(resolved.tree()).child("estimator").number("refinement");
    refinement = Double.isNaN(given) ? 2 : (int) given;
    survey = new LevelSamples(refinement, finest, samples);
  }

  /** Samples the levels, and prices the job at several tolerances. */
  public Findings run(String source) {
    Result surveyed = pricer.price(job.withEstimator(survey), monitor);
    warnings.addAll(surveyed.warnings());
    note(surveyed.status() == Status.FIXED, "the survey was cut short (" + surveyed.status() + ")");
    List<Table> tables =
        survey.rungs.isEmpty() ? List.of(levels()) : List.of(levels(), rates(), costs());
    return new Findings(source, tables, List.copyOf(warnings), resolved.tree());
  }

  /** Whether the levels telescope and every run reached its tolerance. */
  public boolean isSound() {
    return sound;
  }

  /** The times, and then some paths of the first asset or of the short rate. */
  public List<List<Double>> paths() {
    return survey.paths;
  }

  private Table levels() {
    List<Map<String, Object>> rows = new ArrayList<>();
    List<Integer> heavy = new ArrayList<>();
    for (Rung rung : survey.rungs) {
      Tally correction = rung.tally(0);
      double mismatch =
          rung.level() == 0 ? Double.NaN : mismatch(rung, survey.rungs.get(rung.level() - 1));
      note(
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
          Json.object(
              "level",
              rung.level(),
              "steps",
              rung.steps(),
              "payoffMean",
              rung.fineTally().mean(),
              "payoffVariance",
              rung.fineTally().variance(),
              "mean",
              correction.mean(),
              "variance",
              correction.variance(),
              "kurtosis",
              correction.kurtosis(),
              "cost",
              rung.sampleCost(),
              "telescoping",
              mismatch));
    }
    if (!heavy.isEmpty()) {
      warnings.add(
          "the kurtosis is above 100 on levels "
              + heavy
              + ": a few rare paths carry the variance there, so it takes many samples to estimate.");
    }
    return new Table("levels", rows);
  }

  /** The two estimates of one level's mean payoff, in a bound on their standard error. */
  private static double mismatch(Rung rung, Rung before) {
    double gap = rung.fineTally().mean() - rung.tally(0).mean() - before.fineTally().mean();
    double coarseError =
        Math.sqrt(rung.fineTally().varianceOfMean()) + Math.sqrt(rung.tally(0).varianceOfMean());
    double error = Math.hypot(coarseError, Math.sqrt(before.fineTally().varianceOfMean()));
    return Math.abs(gap)
        / (error + 1e-12 * Math.abs(before.fineTally().mean()) + Double.MIN_NORMAL);
  }

  private static boolean isRounding(Rung rung) {
    return rung.tally(0).variance() <= 1e-20 * rung.fineTally().variance();
  }

  private Table rates() {
    List<Rung> all =
        survey.rungs.stream()
            .filter(rung -> rung.level() > survey.completeLevel && !isRounding(rung))
            .toList();
    List<Rung> fitted = all.subList(all.size() > 3 ? 1 : 0, all.size());
    List<Rung> significant =
        all.stream()
            .filter(rung -> Math.pow(rung.tally(0).mean(), 2) > 4 * rung.tally(0).varianceOfMean())
            .toList();
    double alpha = -slope(significant, rung -> Math.abs(rung.tally(0).mean()));
    double beta = -slope(fitted, rung -> rung.tally(0).variance());
    double gamma =
        slope(survey.rungs.subList(1, survey.rungs.size()), rung -> (double) rung.sampleCost());
    if (!Double.isFinite(survey.weakOrder)) {
      warnings.add(
          "the method is exact on level "
              + survey.completeLevel
              + ", so finer levels have no bias to correct; name a scheme such as milstein to see rates.");
    } else if (alpha < 0.6 * survey.weakOrder) {
      warnings.add(
          "the corrections' means fall at a rate of "
              + Digits.significant(alpha, 2)
              + ", where "
              + Digits.significant(survey.weakOrder, 2)
              + " is declared, so the bias may be larger than a price reports.");
    }
    if (beta < gamma - 0.25) {
      warnings.add(
          "the corrections' variance falls more slowly than their cost grows, so the finest levels take most of the work.");
    }
    return new Table("rates", List.of(Json.object("alpha", alpha, "beta", beta, "gamma", gamma)));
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
   * survey.
   */
  private Table costs() {
    JsonObject settings = new JsonObject(resolved.tree());
    double price = survey.rungs.stream().mapToDouble(rung -> rung.tally(0).mean()).sum();
    double own =
        DoubleStream.of(
                settings.number("tolerance"),
                settings.number("relative-tolerance") * Math.abs(price))
            .filter(t -> t > 0)
            .max()
            .orElse(0.001);
    double variance = survey.rungs.get(survey.rungs.size() - 1).fineTally().variance();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int k = TOLERANCES - 1; k >= 0 && !monitor.isCancelled(); k--) {
      double tolerance = own * (1 << k);
      Result result =
          pricer.price(job.without("relative-tolerance").withTolerance(tolerance), monitor);
      note(
          result.status().isSuccess(),
          "at tolerance "
              + Digits.significant(tolerance, 3)
              + " the run ended as "
              + result.status());
      int steps = result.levels().stream().mapToInt(Level::steps).max().orElse(1);
      double plain =
          steps
              * variance
              / (tolerance * tolerance * (Double.isFinite(survey.weakOrder) ? 0.75 : 1));
      rows.add(
          Json.object(
              "tolerance",
              tolerance,
              "price",
              result.price(),
              "cost",
              result.cost(),
              "plainCost",
              plain,
              "saving",
              plain / result.cost(),
              "samples",
              result.levels().stream().map(Level::samples).toList()));
    }
    return new Table("tolerances", rows);
  }

  private void note(boolean holds, String otherwise) {
    if (!holds) {
      sound = false;
      warnings.add(otherwise);
    }
  }
}
