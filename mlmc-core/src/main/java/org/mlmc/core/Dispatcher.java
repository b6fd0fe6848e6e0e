package org.mlmc.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Rung;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a run's requests for samples into rounds, as far as its budget goes. */
final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  private final ResolvedJob job;
  private final Team team;
  private final Backend backend;
  private final Journal journal;
  private final Meter meter;
  private boolean sampled;

  /** The job is only handed on to the backend. */
  Dispatcher(ResolvedJob job, Team team, Backend backend, Journal journal, Meter meter) {
    this.job = job;
    this.team = team;
    this.backend = backend;
    this.journal = journal;
    this.meter = meter;
  }

  /** One that works on the calling thread and never stops, as on a worker. */
  static Dispatcher unbounded(ResolvedJob job) {
    Meter meter = new Meter(Double.POSITIVE_INFINITY, Long.MAX_VALUE, Monitor.none());
    return new Dispatcher(
        job, new Team(Runnable::run, 1), Backend.Round::runLocally, Journal.none(), meter);
  }

  Meter meter() {
    return meter;
  }

  /**
   * See {@link Problem#extend}. The first round always starts one span, so that even a run that is
   * out of time has a price.
   */
  boolean extend(Map<Rung, Long> totals) {
    if (sampled && meter.stopped().isPresent()) {
      return false;
    }
    sampled = true;
    Map<TalliedRung, Long> affordable = new LinkedHashMap<>();
    long budget = meter.remainingCost();
    boolean whole = true;
    for (Map.Entry<Rung, Long> request : totals.entrySet()) {
      TalliedRung rung = (TalliedRung) request.getKey();
      int stride = rung.dependence().stride();
      long wanted =
          (Math.max(0, request.getValue() - rung.samples()) + stride - 1) / stride * stride;
      long extra = Math.min(wanted, budget / rung.sampleCost() / stride * stride);
      whole &= extra == wanted;
      budget -= extra * rung.sampleCost();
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
    SamplingRound round = new SamplingRound(job, team, meter, journal, affordable);
    if (!round.isComplete()) {
      backend.run(round);
      round.end();
    }
    if (!round.isComplete() && meter.stopped().isEmpty()) {
      throw new IllegalStateException("the backend returned before it had computed every span");
    }
    if (!whole) {
      meter.exhaust();
    }
    return whole && round.isComplete();
  }

  /** See {@link Problem#inParallel}. */
  <T> List<T> inParallel(int count, IntFunction<T> piece) {
    Map<Integer, T> results = Collections.synchronizedMap(new TreeMap<>());
    team.forEach(count, () -> index -> results.put(index, piece.apply(index)), () -> false);
    return List.copyOf(results.values());
  }
}
