package org.mlmc.strategies.estimator.internal.error;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mlmc.api.numerics.Elementary;

/**
 * The error that samples cannot show: that of large values too rare to have come up yet, such as a
 * jump before a near expiry. If the values beyond some size have chance p, and add U to the mean,
 * then n samples lack them all with chance exp(-n p), and are off by U.
 */
final class Tail {

  /** The sizes are taken in bands of this ratio of chances. */
  private static final double BAND = 1.5;

  /** Pilots know a chance only roughly, so no more than this share of it is counted on. */
  private static final double TRUST = 0.7;

  private final double[] chances;
  private final double[] masses;

  private Tail(double[] chances, double[] masses) {
    this.chances = chances;
    this.masses = masses;
  }

  /** The tail of some values with the given chances, about their median. */
  static Tail of(double[] values, double[] weights) {
    Integer[] order = IntStream.range(0, values.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(i -> values[i]));
    double half = Arrays.stream(weights).sum() / 2;
    int middle = 0;
    for (double below = weights[order[0]]; below < half; below += weights[order[middle]]) {
      middle++;
    }
    double median = values[order[middle]];
    DoubleStream.Builder chances = DoubleStream.builder();
    DoubleStream.Builder masses = DoubleStream.builder();
    double chance = 0;
    double mass = 0;
    double noted = 0;
    for (int low = 0, high = values.length - 1; low <= high; ) {
      int next =
          median - values[order[low]] > values[order[high]] - median ? order[low++] : order[high--];
      double size = Math.abs(values[next] - median);
      if (chance > 0 && chance + weights[next] > BAND * noted) {
        noted = chance;
        chances.add(chance);
        masses.add(mass);
      }
      chance += weights[next];
      mass += weights[next] * size;
    }
    return new Tail(chances.build().toArray(), masses.build().toArray());
  }

  /**
   * The mean square of the error from what so many samples may have missed.
   *
   * @param doubt how many times more likely a value may be than the pilots found
   */
  double risk(long samples, double doubt) {
    double risk = 0;
    for (int k = 0; k < chances.length; k++) {
      double times = Math.max(1, Math.min(doubt, 2 / (TRUST * samples * chances[k])));
      risk =
          Math.max(
              risk,
              Elementary.exp(-TRUST * samples * times * chances[k])
                  * Math.pow(times * masses[k], 2));
    }
    return risk;
  }
}
