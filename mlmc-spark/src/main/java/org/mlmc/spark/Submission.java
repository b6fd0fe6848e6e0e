package org.mlmc.spark;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Starts Spark jobs whose tasks' results are handed over one by one, as they come back. */
final class Submission {
  /** What a worker does with one input. */
  @FunctionalInterface
  interface Work<T, R> extends Function<T, R>, Serializable {}

  private Submission() {}

  /** Starts one task for each input. Each result comes with its input's index. */
  static <T, R> SimpleFutureAction<BoxedUnit> start(
      JavaSparkContext context, List<T> inputs, Work<T, R> work, ObjIntConsumer<R> results) {
    List<Object> partitions = IntStream.range(0, inputs.size()).<Object>mapToObj(k -> k).toList();
    return context
        .sc()
        .submitJob(
            context.parallelize(inputs, inputs.size()).rdd(),
            new OnlyInput<>(work),
            CollectionConverters.asScala(partitions).toSeq(),
            (index, result) -> {
              results.accept(result, (Integer) index);
              return BoxedUnit.UNIT;
            },
            () -> BoxedUnit.UNIT);
  }

  private static final class OnlyInput<T, R>
      extends AbstractFunction1<scala.collection.Iterator<T>, R> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Work<T, R> work;

    OnlyInput(Work<T, R> work) {
      this.work = work;
    }

    @Override
    public R apply(scala.collection.Iterator<T> partition) {
      return work.apply(partition.next());
    }
  }
}
