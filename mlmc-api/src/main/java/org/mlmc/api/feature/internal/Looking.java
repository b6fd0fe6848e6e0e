package org.mlmc.api.feature.internal;

import java.util.List;

/**
 * A feature that says when it looks at an asset. A look soon after today can bend today's price
 * within a small move of the spot or of the time.
 */
public interface Looking {
  /**
   * One look.
   *
   * @param level the only price at which it can make a kink or a jump; NaN if the payoff may do so
   *     at any
   */
  record Look(double time, double level) {
    /** More times than this are a schedule, each of whose dates is much like the one before. */
    private static final int MOST = 6;

    public static Look anywhere(double time) {
      return new Look(time, Double.NaN);
    }

    /** Those at a few increasing times; of many, the first after today and the last. */
    public static List<Look> at(List<Double> times) {
      List<Double> later = times.stream().filter(time -> time > 0).toList();
      return (later.size() > MOST ? List.of(later.get(0), later.get(later.size() - 1)) : later)
          .stream().map(Look::anywhere).toList();
    }
  }

  int asset();

  /** Its looks, or at least the first for each level, and the last. */
  List<Look> looks();
}
