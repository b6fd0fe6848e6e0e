package org.mlmc.strategies.estimator.internal.error;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Rung;
import org.mlmc.strategies.estimator.internal.sampling.Requests;

/**
 * Whether the samples have seen enough of the payoff to support an error estimate. A rare payoff
 * gives equal samples, or a few outliers, and so an error that is far too small.
 */
public record Evidence(List<Rung> rungs, Forecaster forecaster) {
  /** The time steps that a rung may be given only to look for a rare payoff. */
  private static final long SEARCH_COST = 1 << 24;

  /** The same for a Greek, whose few outliers may be mere rounding. */
  private static final long GREEK_SEARCH_COST = 1 << 19;

  /** The search is on so many rungs, since the first may have no randomness at all. */
  private static final int SEARCHED = 2;

  /** A correction waits for this share of the rare paths that the first rung waits for. */
  private static final double CORRECTION_SHARE = 0.125;

  public boolean isEnough() {
    return TallyErrors.hits(bestSeen().fineTally()) >= TallyErrors.ENOUGH_HITS;
  }

  /**
   * Asks for samples until one rung has seen enough of the payoff. Then every rung must have had
   * the chance to see as much, and some jumps; and each finer one must have seen its own payoff,
   * which may be far rarer. A Greek that hangs on a few paths is looked at further too.
   */
  public Requests gather(double jumpChance, int outputs) {
    Rung best = bestSeen();
    double rarity = Math.max(best.fineTally().kurtosis(), 1 / jumpChance);
    Requests requests = new Requests();
    for (int k = 0; k < rungs.size(); k++) {
      Rung rung = rungs.get(k);
      boolean searches =
          isEnough()
              ? rung.level() > best.level()
                  && TallyErrors.hits(rung.fineTally()) < TallyErrors.FEW_HITS
              : k < SEARCHED;
      double due =
          isEnough() ? rarity * TallyErrors.ENOUGH_HITS * (k == 0 ? 1 : CORRECTION_SHARE) : 0;
      if (rung.samples() * rung.sampleCost() < SEARCH_COST) {
        requests.add(
            rung, forecaster.towards(rung, Math.max(due, searches ? 2.0 * rung.samples() : 0)));
      }
    }
    Rung first = rungs.get(0);
    if (first.samples() * first.sampleCost() < GREEK_SEARCH_COST
        && IntStream.range(1, outputs)
            .mapToDouble(k -> TallyErrors.hits(first.tally(k)))
            .anyMatch(hits -> hits > 0 && hits < TallyErrors.ENOUGH_HITS)) {
      requests.add(first, forecaster.towards(first, 2.0 * first.samples()));
    }
    return requests;
  }

  /** The rung whose fine paths have seen the most of the payoff. */
  private Rung bestSeen() {
    return Collections.max(
        rungs, Comparator.comparingDouble(rung -> TallyErrors.hits(rung.fineTally())));
  }
}
