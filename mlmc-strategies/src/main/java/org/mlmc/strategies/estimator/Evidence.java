package org.mlmc.strategies.estimator;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Tally;

/**
 * Whether the samples have seen enough of the payoff to support an error estimate. A rare payoff
 * gives equal samples, or a few outliers, and so an error that is far too small.
 */
final class Evidence {
  /** The time steps that a rung may be given only to look for a rare payoff. */
  private static final long SEARCH_COST = 1 << 24;

  private final List<Rung> rungs;

  /** The tally of the payoff, on any level, that has seen the most of it. */
  private final Tally witness;

  Evidence(List<Rung> rungs) {
    this.rungs = rungs;
    witness =
        rungs.stream()
            .map(Rung::fineTally)
            .max(Comparator.comparingDouble(Errors::hits))
            .orElseThrow();
  }

  boolean isEnough() {
    return Errors.hits(witness) >= Errors.ENOUGH_HITS;
  }

  /**
   * Asks for samples until there is a witness, and then until every rung has had the chance to see
   * what it saw, and some jumps. The search is on the first two rungs, since one step may have no
   * randomness at all.
   */
  void gather(Gauge gauge, double jumpChance, Map<Rung, Long> totals) {
    double rarity = Math.max(witness.kurtosis(), 1 / jumpChance);
    for (int k = 0; k < rungs.size(); k++) {
      Rung rung = rungs.get(k);
      double wanted =
          isEnough()
              ? rarity * Errors.ENOUGH_HITS / (k == 0 ? 1 : 8)
              : k < 2 ? 2.0 * rung.samples() : 0;
      if (wanted > rung.samples() && rung.samples() * rung.sampleCost() < SEARCH_COST) {
        totals.put(rung, gauge.towards(rung, wanted));
      }
    }
  }
}
