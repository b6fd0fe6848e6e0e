package org.mlmc.spark;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.mlmc.app.plugins.ClusterException;
import org.mlmc.core.Backend;
import org.mlmc.core.PluginException;
import org.mlmc.core.Snapshot;
import org.mlmc.core.Span;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Computes a pricer's rounds on Spark: {@code Pricer.builder().backend(new SparkBackend(context))}.
 * The workers need the jars of mlmc and of any plugin. If Spark gives up, or has no executor for
 * {@code spark.mlmc.executorWait}, the pricer throws a {@link PluginException} that names the
 * cause.
 */
public final class SparkBackend implements Backend {
  /** The Spark setting for the time steps below which a round stays on the driver. */
  public static final String SMALLEST_ROUND = "spark.mlmc.smallestRound";

  private static final Logger LOG = LoggerFactory.getLogger(SparkBackend.class);

  /** A smaller round takes the driver about as long as Spark takes to schedule it. */
  private static final long USUAL_SMALLEST_ROUND = 1 << 24;

  /** Several, so that a slow core does not keep the others waiting at the end of a round. */
  private static final int TASKS_PER_CORE = 4;

  /** How often the driver looks for the end of a round, or for a stop: little beside a round. */
  private static final long POLL_NANOS = 2_000_000;

  private final JavaSparkContext context;
  private final long smallestRound;

  /** A backend on a context, which the caller closes. */
  public SparkBackend(JavaSparkContext context) {
    this.context = context;
    smallestRound = context.getConf().getLong(SMALLEST_ROUND, USUAL_SMALLEST_ROUND);
  }

  @Override
  public void run(Round round) {
    try {
      compute(round);
    } catch (ClusterException e) {
      throw e.throughPricer();
    }
  }

  private void compute(Round round) {
    List<Span> spans = round.spans();
    long cost = spans.stream().mapToLong(Span::cost).sum();
    if (cost < smallestRound) {
      round.runLocally();
      return;
    }
    long share = cost / ((long) TASKS_PER_CORE * cores(context));
    List<Task> tasks = Task.cut(spans, Math.max(smallestRound / 2, share));
    AtomicReference<String> failure = new AtomicReference<>();
    AtomicLong numbers = new AtomicLong();
    CompletableFuture<Void> job =
        Submission.start(
            context,
            tasks,
            new Task.Runner(round.job().tree()),
            (outcome, index) -> {
              if (!outcome.failure.isEmpty()) {
                failure.set(outcome.failure);
              }
              for (int k = 0; k < outcome.tallies.length; k++) {
                round.complete(
                    tasks.get(index).first() + k, Snapshot.fromArrays(outcome.tallies[k]));
                numbers.addAndGet(
                    Arrays.stream(outcome.tallies[k]).mapToLong(tally -> tally.length).sum());
              }
            });
    while (!job.isDone() && !round.isStopped() && failure.get() == null) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    LOG.debug(
        "Spark round: {} steps, {} spans, {} tasks, {} bytes of tallies per task",
        cost,
        spans.size(),
        tasks.size(),
        Double.BYTES * numbers.get() / tasks.size());
    try {
      job.getNow(null);
    } catch (CompletionException e) {
      ClusterException.rethrowFrom(e);
      throw e;
    } finally {
      job.cancel(false);
    }
    String message = failure.get();
    if (message != null) {
      throw new PluginException(message, null);
    }
  }

  /** The cores that a cluster has now. Spark counts 2 until executors have registered. */
  static int cores(JavaSparkContext context) {
    try {
      return context.defaultParallelism();
    } catch (IllegalStateException e) { // The context has stopped.
      throw Submission.failure(e);
    }
  }
}
