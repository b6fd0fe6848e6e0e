package org.mlmc.api.capability;

import java.util.List;
import java.util.stream.IntStream;
import org.mlmc.api.option.Payoff;

/** A payoff that knows its own branches, and so can tell what a block of paths has not shown. */
public interface Staked extends Payoff {
  /** A side that so many of a few hundred paths take will not be missed by the samples. */
  int FEW = 8;

  /** What is told. */
  enum Kind {
    /** How far an amount could move on the branches that few of the paths take. */
    JUMP,

    /** How high it could be between two kinks that few of the paths lie between. */
    WINDOW
  }

  /**
   * Does as {@link #pay}, but writes a stake, which is not negative, in place of each amount and
   * chance.
   */
  void stake(Kind kind, int n);

  /** Whether no jump of the payoff is left out. */
  boolean isComplete();

  /**
   * For each of some terms that are 0 on one side of a kink, what it gains on the way to the next
   * kink, if few paths lie in between; else 0.
   *
   * @param terms their values on n paths
   * @param times when each is known
   */
  static double[] heights(List<double[]> terms, List<Double> times, int n) {
    return Kink.heights(
        IntStream.range(0, terms.size())
            .mapToObj(k -> new Kink(terms.get(k), n, times.get(k)))
            .toList());
  }
}
