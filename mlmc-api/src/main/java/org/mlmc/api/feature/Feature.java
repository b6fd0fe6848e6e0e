package org.mlmc.api.feature;

import java.util.List;

/**
 * Numbers that are accumulated along each path. {@link Features} has the usual ones.
 *
 * <p>The multilevel sum needs a feature to have the same law on a grid whether that is the fine or
 * the coarse grid of a sample. One that reads only {@link Step#price} and {@link Bridge#area}
 * always does. One that reads a bridge's pieces must compute something that does not depend, in law
 * or in conditional mean, on how the step is cut.
 */
public interface Feature {
  /** A new tracker, for one thread and blocks of up to {@code capacity} paths. */
  Tracker tracker(int capacity);

  /** How many numbers it gives per path. */
  default int outputs() {
    return 1;
  }

  /** The times that every grid must hold. A feature whose only date is 0 is known today. */
  default List<Double> dates() {
    return List.of();
  }

  /** Times that the finest grid must hold, while the tracker approximates on coarser ones. */
  default List<Double> thinnableDates() {
    return List.of();
  }

  /** What the tracker reads of a step. */
  default Detail detail() {
    return Detail.NODES;
  }

  /**
   * The power of the step at which the feature's own bias falls; infinite if it has none.
   *
   * @param exactBridge whether log prices are exactly Brownian bridges between the grid's times
   */
  default double weakOrder(boolean exactBridge) {
    return 1;
  }

  /** What a tracker reads of a step. */
  enum Detail {
    /** Prices and discount factors at the grid's times, and a bridge's end. */
    NODES,
    /** Also a bridge's start, coefficients and area. */
    AREA,
    /** Also a bridge's start, coefficients and pieces. */
    PIECES,
    /** As {@link #PIECES}, and a uniform number for each piece. */
    SAMPLED_PIECES
  }
}
