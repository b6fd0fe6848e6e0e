package org.mlmc.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Wiener;

/** A job that has been checked, with its components made and its defaults filled in. Immutable. */
public final class ResolvedJob {
  private final Engine.Resolved resolved;

  /** For the core alone. */
  @Internal
  public ResolvedJob(Engine.Resolved resolved) {
    this.resolved = resolved;
  }

  /** The model. */
  public Process process() {
    return resolved.component(Kind.PROCESS).orElseThrow();
  }

  /** The contract. */
  public Option option() {
    return resolved.component(Kind.OPTION).orElseThrow();
  }

  /** The scheme, given or chosen. */
  public Scheme scheme() {
    return resolved.component(Kind.SCHEME).orElseThrow();
  }

  /** The sampler, unless the job leaves it to the estimator. */
  public Optional<Wiener> wiener() {
    return resolved.component(Kind.WIENER);
  }

  /** The estimator. */
  public Estimator estimator() {
    return resolved.component(Kind.ESTIMATOR).orElseThrow();
  }

  /** The job as plain names and values. If it is portable, this tree gives the same result. */
  public Map<String, Object> tree() {
    return resolved.tree();
  }

  /**
   * The valuation date and then every other date of the job; {@link #tree} has only their times.
   */
  public List<ResolvedDate> dates() {
    return resolved.dates();
  }

  /** Whether all components were given by name, so that {@link #tree} can make them again. */
  public boolean isPortable() {
    return resolved.isPortable();
  }

  /**
   * The {@link Job#identity} of {@link #tree}, with the scheme that the job has without
   * conditioning.
   */
  public Map<String, Object> identity() {
    return resolved.identity();
  }

  /** What is valid in the job, but may not be what was meant. */
  public List<Violation> warnings() {
    return resolved.warnings();
  }

  /**
   * A new function that computes spans of this job's samples, for one thread. This is what a {@link
   * Backend} runs on its workers.
   */
  public Function<Span, Snapshot> worker() {
    return resolved.worker();
  }

  Engine.Resolved resolved() {
    return resolved;
  }
}
