package org.mlmc.strategies.estimator.internal.sampling;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mlmc.api.estimator.Rung;

/** The totals to which some rungs are to be sampled, in order of priority. */
public final class Requests {
  private final Map<Rung, Long> totals = new LinkedHashMap<>();

  /** Asks for at least a total. One that the rung already has is ignored. */
  public void add(Rung rung, long total) {
    if (total > rung.samples()) {
      totals.merge(rung, total, Math::max);
    }
  }

  /** These requests, which now hold the others too. */
  public Requests and(Requests others) {
    others.totals.forEach(this::add);
    return this;
  }

  public boolean isEmpty() {
    return totals.isEmpty();
  }

  public Map<Rung, Long> totals() {
    return Collections.unmodifiableMap(totals);
  }

  /** The time steps that they add. */
  public double cost() {
    double cost = 0;
    for (Map.Entry<Rung, Long> entry : totals.entrySet()) {
      cost += cost(entry.getKey(), entry.getValue());
    }
    return cost;
  }

  /**
   * What an allowance of time steps buys of them. A request that is too dear is cut to a doubling.
   */
  public Requests within(double allowance) {
    Requests kept = new Requests();
    totals.forEach(
        (rung, total) -> {
          double left = allowance - kept.cost();
          long cut = cost(rung, total) <= left ? total : Math.min(total, 2 * rung.samples());
          if (cost(rung, cut) <= left) {
            kept.add(rung, cut);
          }
        });
    return kept;
  }

  private static double cost(Rung rung, long total) {
    return (double) (total - rung.samples()) * rung.sampleCost();
  }
}
