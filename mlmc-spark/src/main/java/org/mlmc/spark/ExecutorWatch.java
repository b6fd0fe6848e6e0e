package org.mlmc.spark;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaSparkContext;
import org.mlmc.app.plugins.ClusterException;

/**
 * Fails a Spark job that has had no executor for too long, where Spark would wait for ever. Time
 * counts only while a job is waiting, since dynamic allocation gives an idle driver no executors.
 */
record ExecutorWatch(JavaSparkContext context, CompletableFuture<?> job, long seconds) {
  private static final String SETTING = "spark.mlmc.executorWait";
  private static final String USUAL_WAIT = "10min";
  private static final Executor NEXT_LOOK =
      CompletableFuture.delayedExecutor(250, TimeUnit.MILLISECONDS);

  /** Watches a job until it ends. */
  static void start(JavaSparkContext context, CompletableFuture<?> job) {
    if (!context.isLocal()) {
      long seconds = context.getConf().getTimeAsSeconds(SETTING, USUAL_WAIT);
      new ExecutorWatch(context, job, seconds).lookLater(System.nanoTime());
    }
  }

  private void lookLater(long lastSeen) {
    NEXT_LOOK.execute(
        () -> {
          try {
            look(lastSeen);
          } catch (
              Exception e) { // The context has stopped, which Scala may say with a checked one.
            job.completeExceptionally(Submission.failure(e));
          }
        });
  }

  private void look(long lastSeen) {
    if (job.isDone()) {
      return;
    }
    long now = System.nanoTime();
    if (context.sc().getExecutorMemoryStatus().size() > 1) { // The driver is listed too.
      lookLater(now);
    } else if (TimeUnit.NANOSECONDS.toSeconds(now - lastSeen) < seconds) {
      lookLater(lastSeen);
    } else {
      job.completeExceptionally(
          new ClusterException(
              "Spark at "
                  + context.master()
                  + " has had no executor for "
                  + seconds
                  + " s; check that it has workers with enough free cores and memory, or raise "
                  + SETTING,
              null));
    }
  }
}
