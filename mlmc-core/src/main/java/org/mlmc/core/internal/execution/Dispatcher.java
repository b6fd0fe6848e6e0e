package org.mlmc.core.internal.execution;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.mlmc.core.Backend;
import org.mlmc.core.Journal;
import org.mlmc.core.Monitor;
import org.mlmc.core.ResolvedJob;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a run's requests for samples into rounds, as far as its budget goes. */
public final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  private final ResolvedJob job;
  private final Workers workers;
  private final Backend backend;
  private final Journal journal;
  private final Budget budget;
  private boolean sampled;

  /** The job is only handed on to the backend. */
  public Dispatcher(
      ResolvedJob job, Workers workers, Backend backend, Journal journal, Budget budget) {
    this.job = job;
    this.workers = workers;
    this.backend = backend;
    this.journal = journal;
    this.budget = budget;
  }

  /** One that works on the calling thread and never stops, as on a worker. */
  public static Dispatcher unbounded(ResolvedJob job) {
    Budget budget = new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, Monitor.none());
    return new Dispatcher(
        job, new Workers(Runnable::run, 1), Backend.Round::runLocally, Journal.none(), budget);
  }

  public Journal journal() {
    return journal;
  }

  public Budget budget() {
    return budget;
  }

  /**
   * See {@link Problem#extend}. The first round always starts one span, so that even a run that is
   * out of time has a price.
   */
  public boolean extend(Map<Rung, Long> totals) {
    if (sampled && budget.stopped().isPresent()) {
      return false;
    }
    sampled = true;
    Map<TalliedRung, Long> affordable = new LinkedHashMap<>();
    long left = budget.remainingCost();
    boolean whole = true;
    for (Map.Entry<Rung, Long> request : totals.entrySet()) {
      TalliedRung rung = (TalliedRung) request.getKey();
      int stride = rung.dependence().stride();
      long wanted =
          (Math.max(0, request.getValue() - rung.samples()) + stride - 1) / stride * stride;
      long extra = Math.min(wanted, left / rung.sampleCost() / stride * stride);
      whole &= extra == wanted;
      left -= extra * rung.sampleCost();
      affordable.put(rung, rung.samples() + extra);
      if (extra > 0 && LOG.isDebugEnabled()) {
        LOG.debug(
            "Level {} less {}: {} samples, {} more",
            rung.level(),
            rung.coarseLevel(),
            rung.samples(),
            extra);
      }
    }
    SamplingRound round = new SamplingRound(job, workers, budget, journal, affordable);
    if (!round.isComplete()) {
      backend.run(round);
      round.end();
    }
    if (!round.isComplete() && budget.stopped().isEmpty()) {
      throw new IllegalStateException("the backend returned before it had computed every span");
    }
    if (!whole) {
      budget.exhaust();
    }
    return whole && round.isComplete();
  }

  /** See {@link Problem#inParallel}. */
  public <T> List<T> inParallel(int count, IntFunction<T> piece) {
    Map<Integer, T> results = Collections.synchronizedMap(new TreeMap<>());
    workers.forEach(count, () -> index -> results.put(index, piece.apply(index)), () -> false);
    return List.copyOf(results.values());
  }
}
