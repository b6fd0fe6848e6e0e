package org.mlmc.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.internal.execution.Dispatcher;
import org.mlmc.core.internal.execution.SpanSampler;
import org.mlmc.core.internal.job.Component;
import org.mlmc.core.internal.plan.PreparedJob;
import org.mlmc.core.internal.run.TermsByKey;

/** A job that has been checked, with its components made and its defaults filled in. Immutable. */
public final class ResolvedJob {
  private final PreparedJob prepared;
  private final Map<String, Object> tree;
  private final long setUpNanos;

  ResolvedJob(PreparedJob prepared) {
    this(prepared, 0);
  }

  ResolvedJob(PreparedJob prepared, long setUpNanos) {
    this.setUpNanos = setUpNanos;
    this.prepared = prepared;
    tree = prepared.job().tree();
  }

  /** The model. */
  public Process process() {
    return prepared.process();
  }

  /** The contract. */
  public Option option() {
    return prepared.option();
  }

  /** The scheme, given or chosen. */
  public Scheme scheme() {
    return prepared.scheme();
  }

  /** The sampler, unless the job leaves it to the estimator. */
  public Optional<Wiener> wiener() {
    return prepared.job().wiener().map(Component::value);
  }

  /** The estimator. */
  public Estimator estimator() {
    return prepared.estimator();
  }

  /** The job as plain names and values. If it is portable, this tree gives the same result. */
  public Map<String, Object> tree() {
    return tree;
  }

  /**
   * The valuation date and then every other date of the job; {@link #tree} has only their times.
   */
  public List<ResolvedDate> dates() {
    return prepared.job().dates();
  }

  /** Whether all components were given by name, so that {@link #tree} can make them again. */
  public boolean isPortable() {
    return prepared.job().components().stream().noneMatch(component -> component.plain().isEmpty());
  }

  /**
   * The {@link Job#identity} of {@link #tree}, with the scheme that the job has without
   * conditioning.
   */
  public Map<String, Object> identity() {
    return Job.of(tree).with(Kind.SCHEME.key(), prepared.job().identifyingScheme()).identity();
  }

  /** What is valid in the job, but may not be what was meant. */
  public List<Violation> warnings() {
    return prepared.job().reading().warnings();
  }

  /**
   * A new function that computes spans of this job's samples, for one thread. This is what a {@link
   * Backend} runs on its workers.
   */
  public Function<Span, Snapshot> worker() {
    SpanSampler sampling =
        new SpanSampler(new TermsByKey(prepared, Dispatcher.unbounded(this)), Long.MAX_VALUE);
    return span -> guard(() -> sampling.compute(span, () -> false).orElseThrow());
  }

  /** What it took to check the job and make its components. */
  long setUpNanos() {
    return setUpNanos;
  }

  PreparedJob prepared() {
    return prepared;
  }

  /** Does some work, and turns what a component throws into a failure that names it. */
  <T> T guard(Supplier<T> work) {
    return prepared.job().failures().guard(work);
  }
}
