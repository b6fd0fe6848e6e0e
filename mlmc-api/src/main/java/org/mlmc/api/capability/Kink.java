package org.mlmc.api.capability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A term of a payoff that is 0 on one side of a kink, as some paths show it. Two kinks close
 * together can make a narrow peak, as in a tight butterfly, while their terms cancel everywhere
 * else.
 */
final class Kink {
  /**
   * How many kinks on each side of one, in the order of their chances, are looked at for a close
   * one.
   */
  private static final int NEIGHBOURS = 8;

  /** Kinks within this share of the nearest paths' distance are one. */
  private static final double ROUNDING = 1e-9;

  private final double[] sizes;
  private final double time;
  private final int paid;

  /** The kink of a term that has some values on n paths, and is known at a time. */
  Kink(double[] values, int n, double time) {
    this.time = time;
    sizes =
        Arrays.stream(values, 0, n)
            .map(value -> Double.isFinite(value) ? Math.abs(value) : 0)
            .toArray();
    paid = (int) Arrays.stream(sizes).filter(size -> size > 0).count();
  }

  /**
   * For each kink, what its term gains on the way to the next one, if few paths lie in between;
   * else 0.
   */
  static double[] heights(List<Kink> kinks) {
    int[] order =
        IntStream.range(0, kinks.size())
            .filter(k -> kinks.get(k).rarer() > 1)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(k -> kinks.get(k).time)
                    .thenComparingInt(k -> kinks.get(k).rarer()))
            .mapToInt(k -> k)
            .toArray();
    double[] heights = new double[kinks.size()];
    for (int place = 0; place < order.length; place++) {
      Kink kink = kinks.get(order[place]);
      heights[order[place]] =
          Arrays.stream(
                  order,
                  Math.max(0, place - NEIGHBOURS),
                  Math.min(order.length, place + NEIGHBOURS + 1))
              .mapToDouble(other -> kink.height(kinks.get(other)))
              .filter(height -> height > 0)
              .min()
              .orElse(0);
    }
    return heights;
  }

  private int rarer() {
    return Math.min(paid, sizes.length - paid);
  }

  private double height(Kink other) {
    long apart =
        IntStream.range(0, sizes.length)
            .filter(i -> (sizes[i] > 0) != (other.sizes[i] > 0))
            .count();
    if (time != other.time || Math.min(apart, sizes.length - apart) >= Staked.FEW) {
      return 0;
    }
    boolean isOpposite = apart >= Staked.FEW;
    int[] nearest =
        IntStream.range(0, sizes.length)
            .filter(i -> sizes[i] > 0 && (other.sizes[i] > 0) != isOpposite)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> sizes[i]))
            .limit(2)
            .mapToInt(i -> i)
            .toArray();
    if (nearest.length < 2) {
      return 0;
    }
    // The peak ends before the nearest paths. On one side, the line through those tells where.
    double a = sizes[nearest[0]];
    double b = sizes[nearest[1]];
    double gap =
        Math.abs(
            a
                - other.sizes[nearest[0]]
                    * (b - a)
                    / (other.sizes[nearest[1]] - other.sizes[nearest[0]]));
    return isOpposite || !(gap < b) ? b : gap > ROUNDING * b ? gap : 0;
  }
}
