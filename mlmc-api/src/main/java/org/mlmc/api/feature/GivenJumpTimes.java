package org.mlmc.api.feature;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A continuously watched feature under jumps that are put at their own times. The path between them
 * is a Brownian bridge, so one step is exact.
 *
 * @param original what it stands for
 * @param trackers makes its trackers, by capacity
 */
record GivenJumpTimes(Feature original, IntFunction<Tracker> trackers) implements Feature {
  @Override
  public int outputs() {
    return original.outputs();
  }

  @Override
  public List<Double> dates() {
    return original.dates();
  }

  @Override
  public Detail detail() {
    return Detail.SAMPLED_PIECES;
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Tracker tracker(int capacity) {
    return trackers.apply(capacity);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GivenJumpTimes that && original.equals(that.original);
  }

  @Override
  public int hashCode() {
    return original.hashCode();
  }
}
