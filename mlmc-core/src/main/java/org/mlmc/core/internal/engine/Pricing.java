package org.mlmc.core.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Violation;
import org.mlmc.core.Backend;
import org.mlmc.core.Engine;
import org.mlmc.core.Job;
import org.mlmc.core.Journal;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.internal.execution.Budget;
import org.mlmc.core.internal.execution.Dispatcher;
import org.mlmc.core.internal.execution.Workers;
import org.mlmc.core.internal.greeks.Derivatives;
import org.mlmc.core.internal.job.Goal;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.plan.Law;
import org.mlmc.core.internal.plan.Plan;
import org.mlmc.core.internal.plan.Planner;
import org.mlmc.core.internal.run.Run;
import org.mlmc.core.internal.solve.Solver;
import org.mlmc.core.internal.solve.Trials;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs planned jobs on a pricer's means, under one monitor. */
record Pricing(Engine.Means means, Monitor monitor) {
  private static final Logger LOG = LoggerFactory.getLogger(Pricer.class);
  private static final String NOT_PORTABLE =
      "a job that holds objects cannot be distributed, so it ran on local threads; name its components by type to use the backend";

  /** So many seconds of set-up are finished even if the run stops meanwhile, as a short span is. */
  private static final double BRIEF_SET_UP = 0.5;

  Engine.Outcome price(PlannedJob stated, Journal journal) {
    Optional<Goal> goal = stated.plan().settings().find(Goal.SOLVE);
    if (goal.isPresent()) {
      return solve(stated, goal.get(), journal);
    }
    Budget budget = budget(stated);
    double began = budget.seconds();
    BooleanSupplier stop =
        () -> budget.seconds() > began + BRIEF_SET_UP && budget.stopped().isPresent();
    Plan plan = stated.guard(() -> new Law(stated.plan()).resumed(journal, stop));
    PlannedJob job = journal.terms().isEmpty() ? stated : new PlannedJob(plan, 0);
    Derivatives derivatives = plan.derivatives();
    List<String> warnings = warnings(job);
    Estimate estimate;
    if (job.guard(() -> derivatives.prepare(stop))) {
      estimate = estimate(job, budget, journal, warnings);
    } else {
      warnings.add(
          "the run ended while the model was being moved for the Greeks and sensitivities, so they have no values");
      estimate =
          estimate(
                  new PlannedJob(Planner.plan(plan.job().priceAlone()), 0),
                  budget,
                  Journal.none(),
                  warnings)
              .lacking(derivatives.outputs().size(), budget.stopped().orElseThrow());
    }
    estimate =
        (Doubtful.isUnsound(plan.process()) ? estimate.unreliable() : estimate)
            .withMethod("declined", job.guard(plan::declined));
    List<Value> values =
        derivatives.consistent(
            estimate
                .values()
                .subList(0, Math.min(estimate.values().size(), 1 + derivatives.outputs().size())));
    warnings.addAll(estimate.warnings());
    warnings.addAll(derivatives.undefined(values));
    return new Engine.Outcome(
        job,
        job,
        estimate,
        estimate.status(),
        Outputs.of(
            plan, values, estimate.values().subList(values.size(), estimate.values().size())),
        Optional.empty(),
        budget.cost(),
        budget.seconds(),
        List.copyOf(warnings));
  }

  <T> T inspect(PlannedJob job, Function<Problem, T> work) {
    Backend backend = means.backend();
    Dispatcher dispatcher =
        dispatcher(
            job,
            backend != null && job.isPortable() ? backend : Backend.Round::runLocally,
            Journal.none(),
            budget(job));
    return job.guard(() -> work.apply(new Run(job.plan(), dispatcher)));
  }

  /** The result of a search's last trial, as that of the job that asked for the search. */
  private Engine.Outcome solve(PlannedJob stated, Goal goal, Journal journal) {
    Solver.Ending<Engine.Outcome> ending =
        new Solver<>(new Trials<>(stated.plan(), goal, stated.setUpNanos(), journal, this::trial))
            .solve();
    Engine.Outcome last = ending.result();
    List<String> warnings = warnings(stated);
    warnings.addAll(last.estimate().warnings());
    warnings.addAll(ending.warnings());
    Derivatives derivatives = ((PlannedJob) last.priced()).plan().derivatives();
    warnings.addAll(
        derivatives.undefined(
            derivatives.consistent(
                last.estimate().values().stream()
                    .limit(1L + derivatives.outputs().size())
                    .toList())));
    return new Engine.Outcome(
        stated,
        last.priced(),
        last.estimate(),
        ending.status(),
        last.outputs(),
        ending.solution(),
        ending.cost(),
        ending.seconds(),
        List.copyOf(warnings));
  }

  private Function<Journal, Solver.Trial<Engine.Outcome>> trial(Map<String, Object> tree) {
    Engine.Resolved job = means.components().resolve(Job.of(tree));
    return journal -> {
      Engine.Outcome outcome = job.price(means, monitor, journal);
      return new Solver.Trial<>(
          outcome, outcome.status(), outcome.outputs().price(), outcome.cost());
    };
  }

  private Estimate estimate(PlannedJob job, Budget budget, Journal journal, List<String> warnings) {
    Plan plan = job.plan();
    boolean distributable = plan.estimator().isDistributable(plan.option());
    if (!distributable && !journal.equals(Journal.none())) {
      warnings.add(
          "this estimator cannot save its progress on this option, so a resumed run starts again");
    }
    if (job.guard(() -> new Law(plan).setsAside(journal))) {
      warnings.add(
          "the checkpoint's samples are set aside, since the release that took them could misprice such a job");
    }
    Backend backend = means.backend();
    Backend chosen = Backend.Round::runLocally;
    if (backend != null && !distributable) {
      warnings.add(
          "this estimator cannot be distributed on this option, so it ran on local threads");
    } else if (backend != null && !job.isPortable()) {
      // A program that reads no warnings would not notice that its cluster stays idle.
      LOG.warn(NOT_PORTABLE);
      warnings.add(NOT_PORTABLE);
    } else if (backend != null) {
      chosen = backend;
    }
    Dispatcher dispatcher = dispatcher(job, chosen, journal, budget);
    return job.guard(() -> plan.estimator().estimate(new Run(plan, dispatcher)));
  }

  private Dispatcher dispatcher(PlannedJob job, Backend chosen, Journal journal, Budget budget) {
    Workers workers =
        new Workers(
            means.executor(), job.plan().settings().find(Settings.THREADS).orElse(means.threads()));
    return new Dispatcher(new ResolvedJob(job), workers, chosen, journal, budget);
  }

  /** Its time starts with what the job took to resolve. */
  private Budget budget(PlannedJob job) {
    Arguments settings = job.plan().settings();
    return new Budget(
        settings.get(Settings.MAX_TIME),
        settings.find(Settings.MAX_COST).orElse(Long.MAX_VALUE),
        monitor,
        job.setUpNanos());
  }

  private static List<String> warnings(PlannedJob job) {
    return new ArrayList<>(job.warnings().stream().map(Violation::toString).toList());
  }
}
