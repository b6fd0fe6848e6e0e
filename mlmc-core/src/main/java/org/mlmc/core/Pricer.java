package org.mlmc.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Violation;
import org.mlmc.core.internal.execution.Budget;
import org.mlmc.core.internal.execution.Dispatcher;
import org.mlmc.core.internal.execution.OwnThreads;
import org.mlmc.core.internal.execution.Workers;
import org.mlmc.core.internal.greeks.Derivatives;
import org.mlmc.core.internal.job.Goal;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.run.Run;
import org.mlmc.core.internal.solve.Solver;
import org.mlmc.core.internal.solve.Trials;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Prices jobs. One pricer may be used from many threads at once. It never prints or exits, and
 * closing it ends the threads that it started.
 *
 * <pre>{@code
 * try (Pricer pricer = Pricer.create()) {
 *   Result result = pricer.price(Job.of(gbm, asianCall).withTolerance(0.01));
 * }
 * }</pre>
 */
public final class Pricer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Pricer.class);
  private static final String NOT_PORTABLE =
      "a job that holds objects cannot be distributed, so it ran on local threads; name its components by type to use the backend";

  /** So many seconds of set-up are finished even if the run stops meanwhile, as a short span is. */
  private static final double BRIEF_SET_UP = 0.5;

  private final Registry registry;
  private final Executor executor;
  private final int threads;
  private final @Nullable Backend backend;
  private final @Nullable OwnThreads ownThreads;

  private Pricer(Builder builder) {
    registry = builder.registry != null ? builder.registry : Registry.load();
    threads = builder.threads;
    backend = builder.backend;
    if (builder.executor != null) {
      ownThreads = null;
      executor = builder.executor;
    } else {
      ownThreads = new OwnThreads();
      executor = ownThreads;
    }
  }

  /** A pricer on all processors, with the components that are on the class path. */
  public static Pricer create() {
    return builder().build();
  }

  /** A builder of a pricer with other threads or components. */
  public static Builder builder() {
    return new Builder();
  }

  /** The components that jobs can name. */
  public Registry registry() {
    return registry;
  }

  /**
   * Prices a job. Interrupting the calling thread returns the result so far.
   *
   * @throws InvalidJobException with all that is wrong with the job, before any sampling
   * @throws PluginException if a component throws, or gives a value that is not a number
   */
  public Result price(Job job) {
    return price(job, Monitor.none());
  }

  /** Prices a job under a monitor, which hears of progress and may cancel. */
  public Result price(Job job, Monitor monitor) {
    return price(registry.resolve(job), monitor, Journal.none());
  }

  /**
   * Prices a job that has been resolved, taking samples from a journal and adding new ones to it.
   */
  public Result price(ResolvedJob stated, Monitor monitor, Journal journal) {
    Optional<Goal> goal = stated.prepared().settings().find(Goal.SOLVE);
    if (goal.isPresent()) {
      Trials<Result> trials =
          new Trials<>(
              stated.prepared(),
              goal.get(),
              stated.setUpNanos(),
              journal,
              tree -> trial(tree, monitor));
      Solver.Ending<Result> ending = new Solver<>(trials).solve();
      return ending.result().solving(stated, ending);
    }
    Budget budget = budget(stated, monitor);
    double began = budget.seconds();
    BooleanSupplier stop =
        () -> budget.seconds() > began + BRIEF_SET_UP && budget.stopped().isPresent();
    ResolvedJob job =
        stated
            .guard(() -> stated.prepared().resumed(journal, stop))
            .map(ResolvedJob::new)
            .orElse(stated);
    Derivatives derivatives = job.prepared().derivatives();
    List<String> warnings =
        new ArrayList<>(job.warnings().stream().map(Violation::toString).toList());
    Estimate estimate;
    if (job.guard(() -> derivatives.prepare(stop))) {
      estimate = estimate(job, budget, journal, warnings);
    } else {
      warnings.add(
          "the run ended while the model was being moved for the Greeks and sensitivities, so they have no values");
      estimate =
          estimate(new ResolvedJob(job.prepared().priceAlone()), budget, Journal.none(), warnings)
              .lacking(derivatives.outputs().size(), budget.stopped().orElseThrow());
    }
    warnings.addAll(estimate.warnings());
    return new Result(
        job,
        Doubtful.isUnsound(job.process()) ? estimate.unreliable() : estimate,
        budget.cost(),
        budget.seconds(),
        warnings);
  }

  private Estimate estimate(
      ResolvedJob job, Budget budget, Journal journal, List<String> warnings) {
    boolean distributable = job.estimator().isDistributable(job.option());
    if (!distributable && !journal.equals(Journal.none())) {
      warnings.add(
          "this estimator cannot save its progress on this option, so a resumed run starts again");
    }
    if (job.guard(() -> job.prepared().setsAside(journal))) {
      warnings.add(
          "the checkpoint's samples are set aside, since the release that took them could misprice such a job");
    }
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
    return job.guard(() -> job.estimator().estimate(new Run(job.prepared(), dispatcher)));
  }

  /**
   * Hands a job to other work than its estimator's, such as a study of its levels. The work samples
   * through the problem, under the job's budgets and on this pricer's threads or backend.
   *
   * @return what the work returns
   */
  public <T> T inspect(Job job, Monitor monitor, Function<Problem, T> work) {
    ResolvedJob resolved = registry.resolve(job);
    Backend chosen = backend != null && resolved.isPortable() ? backend : Backend.Round::runLocally;
    Dispatcher dispatcher = dispatcher(resolved, chosen, Journal.none(), budget(resolved, monitor));
    return resolved.guard(() -> work.apply(new Run(resolved.prepared(), dispatcher)));
  }

  private Function<Journal, Solver.Trial<Result>> trial(Map<String, Object> tree, Monitor monitor) {
    ResolvedJob job = registry.resolve(Job.of(tree));
    return journal -> {
      Result result = price(job, monitor, journal);
      return new Solver.Trial<>(result, result.status(), result.value(), result.cost());
    };
  }

  private Dispatcher dispatcher(ResolvedJob job, Backend chosen, Journal journal, Budget budget) {
    Workers workers =
        new Workers(executor, job.prepared().settings().find(Settings.THREADS).orElse(threads));
    return new Dispatcher(job, workers, chosen, journal, budget);
  }

  /** Its time starts with what the job took to resolve. */
  private static Budget budget(ResolvedJob job, Monitor monitor) {
    Arguments settings = job.prepared().settings();
    return new Budget(
        settings.get(Settings.MAX_TIME),
        settings.find(Settings.MAX_COST).orElse(Long.MAX_VALUE),
        monitor,
        job.setUpNanos());
  }

  /**
   * Ends the pricer's own threads, and waits for them. An executor that was given is left alone.
   */
  @Override
  public void close() {
    if (ownThreads != null) {
      ownThreads.close();
    }
  }

  /** Builds a {@link Pricer}. */
  public static final class Builder {
    private @Nullable Registry registry;
    private @Nullable Executor executor;
    private @Nullable Backend backend;
    private int threads = Runtime.getRuntime().availableProcessors();

    private Builder() {}

    /** Uses these components instead of those on the class path. */
    public Builder registry(Registry value) {
      registry = value;
      return this;
    }

    /** How many threads work on a job that does not say, the calling thread included. */
    public Builder threads(int value) {
      threads = Settings.THREADS.check(value);
      return this;
    }

    /** Takes further threads from this executor instead of starting threads. */
    public Builder executor(Executor value) {
      executor = value;
      return this;
    }

    /** Computes samples on this backend where the job allows it. */
    public Builder backend(Backend value) {
      backend = value;
      return this;
    }

    /** The pricer. */
    public Pricer build() {
      return new Pricer(this);
    }
  }
}
