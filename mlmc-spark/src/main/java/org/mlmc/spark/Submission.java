package org.mlmc.spark;

import com.google.common.base.Throwables;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.mlmc.app.plugins.ClusterException;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Starts Spark jobs whose tasks' results are handed over one by one, as they come back. */
final class Submission {
  /** What a worker does with one input. Inputs and results must be serialisable too. */
  @FunctionalInterface
  interface Work<T, R> extends Function<T, R>, Serializable {}

  private Submission() {}

  /**
   * Starts one task for each input. Each result comes with its input's index.
   *
   * @return the job, which can be cancelled, and fails with a {@link ClusterException}
   */
  static <T, R> CompletableFuture<Void> start(
      JavaSparkContext context, List<T> inputs, Work<T, R> work, ObjIntConsumer<R> results) {
    CompletableFuture<Void> job = new CompletableFuture<>();
    try {
      ExecutorWatch.start(context, job);
      SimpleFutureAction<BoxedUnit> action = submit(context, inputs, work, results);
      action.onComplete(
          outcome ->
              outcome.isSuccess()
                  ? job.complete(null)
                  : job.completeExceptionally(failure(outcome.failed().get())),
          ExecutionContext.fromExecutor(Runnable::run));
      job.exceptionally(
          failure -> {
            if (!action.isCompleted()) {
              action.cancel();
            }
            return null;
          });
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      job.completeExceptionally(failure(e));
    }
    return job;
  }

  /** What Spark threw and its root cause, without the stack traces in Spark's messages. */
  static ClusterException failure(Throwable thrown) {
    String message = firstLine(thrown);
    String root = firstLine(Throwables.getRootCause(thrown));
    return new ClusterException(
        "Spark failed: " + message + (message.contains(root) ? "" : ": " + root), thrown);
  }

  private static String firstLine(Throwable thrown) {
    String message = thrown.getMessage();
    return (message == null ? "" : message.strip()).lines().findFirst().orElse(thrown.toString());
  }

  private static <T, R> SimpleFutureAction<BoxedUnit> submit(
      JavaSparkContext context, List<T> inputs, Work<T, R> work, ObjIntConsumer<R> results) {
    List<Object> partitions = IntStream.range(0, inputs.size()).<Object>mapToObj(k -> k).toList();
    return context
        .sc()
        .submitJob(
            context
                .parallelize(inputs.stream().map(JavaSerialization::write).toList(), inputs.size())
                .rdd(),
            new OnlyInput<>(work),
            CollectionConverters.asScala(partitions).toSeq(),
            (index, result) -> {
              results.accept(JavaSerialization.<R>read(result), (Integer) index);
              return BoxedUnit.UNIT;
            },
            () -> BoxedUnit.UNIT);
  }

  private static final class OnlyInput<T, R>
      extends AbstractFunction1<scala.collection.Iterator<byte[]>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Work<T, R> work;

    OnlyInput(Work<T, R> work) {
      this.work = work;
    }

    @Override
    public byte[] apply(scala.collection.Iterator<byte[]> partition) {
      return JavaSerialization.write(work.apply(JavaSerialization.<T>read(partition.next())));
    }
  }
}
