package org.mlmc.api.parameter.internal;

import java.util.function.Supplier;

/**
 * The timeline of the value that this thread is reading. It cannot be an argument, since it must
 * reach a time inside any plugin's own type, whose {@code read} takes the value alone.
 */
public final class CurrentTimeline {
  private static final Timeline YEARS_ONLY = new Timeline() {};
  private static final ThreadLocal<Timeline> CURRENT = new ThreadLocal<>();

  private CurrentTimeline() {}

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
