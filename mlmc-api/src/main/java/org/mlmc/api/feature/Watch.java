package org.mlmc.api.feature;

import java.util.List;

/**
 * How an extreme or a barrier looks at each step.
 *
 * <p>A step that holds several dates is watched continuously, and the path is moved inwards by
 * 0.5826 standard deviations of the gap between dates (Broadie, Glasserman and Kou, "A continuity
 * correction for discrete barrier options"). That only keeps coarse levels close to the finest,
 * which holds every date and needs no correction.
 */
record Watch(Monitoring monitoring, double maturity, List<Double> dates) {
  /** What {@link Cursor#advance} returns for a step whose end alone is looked at. */
  static final double END = -1;

  /** What it returns for a step that is not looked at. */
  static final double NOTHING = -2;

  static final double CONTINUITY_CORRECTION = 0.5826;

  Watch(Monitoring monitoring, double maturity) {
    this(monitoring, maturity, monitoring.dates(maturity));
  }

  List<Double> requiredDates() {
    return monitoring.isContinuous() ? List.of(maturity) : DateCursor.ends(dates);
  }

  /** Whether any step can be watched through its bridge. */
  boolean usesBridge() {
    return monitoring.isBridged() || dates.size() > 2;
  }

  double weakOrder(boolean exactBridge) {
    if (!monitoring.isContinuous()) {
      return Double.POSITIVE_INFINITY;
    }
    if (!monitoring.isBridged()) {
      return 0.5;
    }
    return exactBridge ? Double.POSITIVE_INFINITY : 1;
  }

  /** The time of a hit within a step is not simulated. */
  double survivalOrder(boolean exactBridge, boolean valuesHit) {
    double order = weakOrder(exactBridge);
    return valuesHit && monitoring.isContinuous() ? Math.min(order, 1) : order;
  }

  Cursor cursor() {
    return new Cursor();
  }

  /** Follows one block of paths. */
  final class Cursor {
    private final DateCursor position = new DateCursor(dates);

    /** Goes back to today, and returns whether today's price is looked at. */
    boolean restart() {
      return position.restart() > 0 || monitoring.isContinuous();
    }

    /** {@link #END}, {@link #NOTHING}, or the inward move of a bridge per unit of volatility. */
    double advance(Step step) {
      if (step.endTime() > maturity) {
        return NOTHING;
      }
      if (monitoring.isContinuous()) {
        return monitoring.isBridged() ? 0 : END;
      }
      int count = position.advance(step);
      if (count <= 1) {
        return count == 1 ? END : NOTHING;
      }
      return CONTINUITY_CORRECTION * Math.sqrt((step.endTime() - step.startTime()) / count);
    }
  }
}
