package org.mlmc.api.estimator;

import java.util.List;
import java.util.Map;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.wiener.Grid;

/** A job under one method: nested grids, numbered by level from 0. The core implements this. */
public interface Simulation {
  /** The method. */
  Method method();

  /** The scheme, sampler, controls and shift, as a result names them. */
  Map<String, Object> description();

  /** The grid of a level. */
  Grid grid(int level);

  /** The first level that holds all the contract's dates. No coarser one may be the finest. */
  int completeLevel();

  /**
   * The first level whose corrections say anything of the bias. On coarser grids they can be small
   * and still grow, as while a step moves the price further than a barrier is from the spot.
   */
  int regularLevel();

  /** The finest level whose paths fit in memory. */
  int deepestLevel();

  /** The power of the step at which bias falls; infinite if the complete level has none. */
  double weakOrder();

  /** Whether the complete level has no bias. */
  default boolean isExact() {
    return weakOrder() == Double.POSITIVE_INFINITY;
  }

  /** Whether the payoff's jumps between the dates of level 0 have been integrated out. */
  @Internal
  default boolean isSmoothed() {
    return false;
  }

  /** What the samples of this method may miss. */
  default Stakes stakes() {
    return Stakes.NONE;
  }

  /**
   * The largest weight in an output of a bumped price whose paths may take other jumps of the
   * model; else 0.
   */
  @Internal
  default double jumpLeverage(int output) {
    return 0;
  }

  /** The samples of the payoff on one level. */
  Rung base(int level);

  /** The samples of the payoff on a fine level less that on a coarse one, on the same paths. */
  Rung correction(int fine, int coarse);

  /** The model as it is, then as each bump for the Greeks leaves it, on the grid of a level. */
  List<Scenario> scenarios(int level);

  /** The same on any grid that holds the times of level 0. */
  @Internal
  default List<Scenario> scenarios(Grid grid) {
    throw new UnsupportedOperationException(getClass().getName() + " must pass on scenarios(Grid)");
  }
}
