package org.mlmc.core;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;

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

  private final Registry registry;
  private final Engine.Means means;
  private final @Nullable OwnThreads ownThreads;

  private Pricer(Builder builder) {
    registry = builder.registry != null ? builder.registry : Registry.load();
    ownThreads = builder.executor == null ? new OwnThreads() : null;
    means =
        new Engine.Means(
            registry.components(),
            Objects.requireNonNullElse(builder.executor, ownThreads),
            builder.threads,
            builder.backend);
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
    return new Result(stated.resolved().price(means, monitor, journal));
  }

  /**
   * Hands a job to other work than its estimator's, such as a study of its levels. The work samples
   * through the problem, under the job's budgets and on this pricer's threads or backend.
   *
   * @return what the work returns
   */
  public <T> T inspect(Job job, Monitor monitor, Function<Problem, T> work) {
    return registry.resolve(job).resolved().inspect(means, monitor, work);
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
      threads = Parameter.of("threads", Types.count(1, Engine.MOST_THREADS), "").check(value);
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

  /** A pricer's own threads: started when needed, and all gone once this is closed. */
  private static final class OwnThreads implements Executor, AutoCloseable {
    private final Set<Thread> started = ConcurrentHashMap.newKeySet();
    private final ExecutorService pool = Executors.newCachedThreadPool(this::newThread);

    @Override
    public void execute(Runnable task) {
      pool.execute(task);
    }

    @Override
    public void close() {
      pool.shutdown();
      try {
        for (Thread thread : started) {
          thread.join();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    private Thread newThread(Runnable task) {
      started.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
      Thread thread = new Thread(task, "mlmc-helper");
      thread.setDaemon(true);
      started.add(thread);
      return thread;
    }
  }
}
