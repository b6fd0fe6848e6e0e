package org.mlmc.api.wiener;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The increasing times at which paths are simulated. Step k runs from time k to time k + 1. */
public final class Grid {
  private final double[] times;

  private Grid(double[] times) {
    this.times = times;
  }

  /** The grid of the given times, of which there must be at least one. */
  public static Grid of(double... times) {
    if (times.length == 0
        || IntStream.range(1, times.length).anyMatch(k -> !(times[k] > times[k - 1]))) {
      throw new IllegalArgumentException("a grid needs one time or more, in increasing order");
    }
    return new Grid(times.clone());
  }

  /** The number of steps. */
  public int steps() {
    return times.length - 1;
  }

  /** The time of a node, from 0 to {@link #steps}. */
  public double time(int node) {
    return times[node];
  }

  /** The length of a step. */
  public double length(int step) {
    return times[step + 1] - times[step];
  }

  /** The node at exactly the given time, or a negative number if there is none. */
  public int node(double time) {
    return Arrays.binarySearch(times, time);
  }
}
