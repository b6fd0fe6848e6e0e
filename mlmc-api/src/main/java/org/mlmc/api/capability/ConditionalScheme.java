package org.mlmc.api.capability;

import java.util.Optional;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Grid;

/**
 * A scheme that samples one factor exactly, from the first Brownian motion alone, and the rest of
 * the state given that factor's path. A coarse path reads the fine path's factor at its own nodes,
 * so levels couple where two separate simulations would drift apart.
 */
public interface ConditionalScheme extends Scheme {
  /** A new coupler of the paths on a grid and on any coarser one, for one thread. */
  Coupler coupler(Process process, Grid fine, int capacity);

  /**
   * The numbers through which the factor moves the price, where a path's derivative by them is
   * valid; else none.
   */
  default double[] reversibleNumbers(Process process) {
    return new double[0];
  }

  /** Holds a block's factor on the fine grid. */
  interface Coupler {
    /**
     * Simulates the factor.
     *
     * @param increments as a sampler lays them out; with one row for each step, the residual shocks
     *     are all 0
     */
    void simulate(double[][] increments, int n);

    /** Advances a state from one fine node to a later one, in one step. */
    void advance(int from, int to, double[][] x, int n);

    /** The variance per year of the log price over the last step. */
    double[] variance();

    /** How that changes with the log price within a step, in the mean. */
    double skew();

    /**
     * The normal part of the last step's move of the log price that is independent of the factor.
     */
    double[] residualShock();

    /** Its variance. */
    double[] residualVariance();

    /**
     * A new reverser of this coupler's blocks.
     *
     * @param bars to add the derivatives to, by as many of the first {@link #reversibleNumbers} as
     *     are wanted
     */
    default Optional<Reverser> reverser(double[][] bars) {
      return Optional.empty();
    }
  }

  /** Carries the derivatives of a block's value back to the factor's numbers. */
  interface Reverser {
    /**
     * Takes the derivatives by what a step between two fine nodes gave.
     *
     * @param moveBar by the move of the log price
     * @param shockBar by the residual shock, apart from its share in that move
     * @param varianceBar by the shock's variance
     */
    void retreat(
        int from, int to, double[] moveBar, double[] shockBar, double[] varianceBar, int n);

    /** Goes back along the factor's path, once all the block's steps have been taken. */
    void finish(double[][] increments, int n);
  }
}
