package org.mlmc.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Estimate;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.FittedQuote;

/**
 * What the classes of this package ask of the core's inside. That depends on their values, and so
 * is found as a service.
 */
@Internal
public interface Engine {
  /** Those of a job or a pricer. */
  int MOST_THREADS = 4096;

  /** The only one. */
  Engine INSTANCE =
      ServiceLoader.load(Engine.class, Engine.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () ->
                  new PluginException(
                      "META-INF/services of mlmc-core is not on the class path; a merged jar must keep it",
                      null));

  /** See {@link Registry#load(ClassLoader)}. */
  Components load(ClassLoader loader);

  /** See {@link Registry#origin}. */
  String origin(Object component);

  /** What a {@link Registry} holds. */
  interface Components {
    /** See {@link Registry#with}. */
    Components with(Factory<?> factory);

    /** See {@link Registry#factories}. */
    <T> List<Factory<T>> of(Kind<T> kind);

    /** See {@link Registry#settings}. */
    List<Parameter<?>> settings();

    /** See {@link Registry#resolve}. */
    Resolved resolve(Job job);
  }

  /** What a {@link ResolvedJob} holds. */
  interface Resolved {
    /** Its component of a kind, if it has one. */
    <T> Optional<T> component(Kind<T> kind);

    /** See {@link ResolvedJob#tree}. */
    Map<String, Object> tree();

    /** See {@link ResolvedJob#dates}. */
    List<ResolvedDate> dates();

    /** See {@link ResolvedJob#isPortable}. */
    boolean isPortable();

    /** See {@link ResolvedJob#identity}. */
    Map<String, Object> identity();

    /** See {@link ResolvedJob#warnings}. */
    List<Violation> warnings();

    /** See {@link ResolvedJob#worker}. */
    Function<Span, Snapshot> worker();

    /** Its exact price, if that is known. */
    OptionalDouble closedForm();

    /** The quotes that its model is fitted to. */
    List<FittedQuote> quotes();

    /** See {@link Pricer#price}. */
    Outcome price(Means means, Monitor monitor, Journal journal);

    /** See {@link Pricer#inspect}. */
    <T> T inspect(Means means, Monitor monitor, Function<Problem, T> work);
  }

  /** What a {@link Pricer} holds. */
  record Means(Components components, Executor executor, int threads, @Nullable Backend backend) {}

  /**
   * What a {@link Result} holds.
   *
   * @param priced the job, which under {@code solve} has another value at its key than the stated
   *     one
   */
  record Outcome(
      Resolved stated,
      Resolved priced,
      Estimate estimate,
      Status status,
      Outputs outputs,
      Optional<Solution> solution,
      long cost,
      double seconds,
      List<String> warnings) {}

  /** An estimate's values by what they are. */
  record Outputs(
      Value price,
      Map<Greek, List<Value>> greeks,
      Map<String, Sensitivity> sensitivities,
      List<CashFlow> cashFlows,
      Map<String, Value> legs) {}

  /** The journal that keeps nothing. */
  enum NoJournal implements Journal {
    INSTANCE;

    @Override
    public Optional<Snapshot> find(String term, long samples) {
      return Optional.empty();
    }

    @Override
    public void save(String term, Snapshot snapshot, boolean milestone) {}
  }
}
