package org.mlmc.api.internal;

import java.util.Map;
import java.util.function.Supplier;

/**
 * Turns dates, tenors and schedules into years. Each method leaves any other value as it is, for
 * its type to read or refuse.
 */
public interface Timeline {
  /**
   * The time of today's fixing where the history has it, which tells it from the spot at time 0.
   * Every earlier date has an earlier time.
   */
  double FIXED_TODAY = -5e-8;

  /** Whether a value is written as a rule that makes a list of dates. */
  static boolean isSchedule(Object given) {
    return given instanceof Map
        || (given instanceof String word && word.strip().equalsIgnoreCase("daily"));
  }

  /** The years from today to a date or a tenor. */
  default Object time(Object given) {
    return given;
  }

  /** The years from today to those dates of a list or a schedule that are to come. */
  default Object times(Object given) {
    return given;
  }

  /** The years since a date, or of a tenor that ends today. */
  default Object elapsed(Object given) {
    return given;
  }

  /** Whether a value is a date that is not after today. */
  default boolean isOver(Object given) {
    return false;
  }

  /**
   * The timeline of the value that this thread is reading. It cannot be an argument, since it must
   * reach a time inside any plugin's own type, whose {@code read} takes the value alone.
   */
  final class Current {
    private static final Timeline YEARS_ONLY = new Timeline() {};
    private static final ThreadLocal<Timeline> CURRENT = new ThreadLocal<>();

    private Current() {}

    /** The timeline; outside a reading, one that knows no dates. */
    public static Timeline get() {
      Timeline current = CURRENT.get();
      return current == null ? YEARS_ONLY : current;
    }

    /** Does one reading on a timeline. */
    public static <T> T during(Timeline timeline, Supplier<T> reading) {
      CURRENT.set(timeline);
      try {
        return reading.get();
      } finally {
        CURRENT.remove();
      }
    }
  }
}
