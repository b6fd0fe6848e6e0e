package org.mlmc.api.feature;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Words;

/** When a contract looks at the price: all the time, or on dates. */
public final class Monitoring {
  private static final ValueType<Monitoring> COUNT =
      Types.count(1, Types.MAX_DATES).map(count -> new Monitoring(count, null, true));
  private static final ValueType<Monitoring> LIST =
      Types.times().map(times -> new Monitoring(0, times, true));

  private final int count;
  private final @Nullable List<Double> times;
  private final boolean bridge;

  /**
   * The even dates last asked for, since every kernel of a job asks again and they are slow to
   * make.
   */
  private volatile List<Double> evenDates = List.of();

  private Monitoring(int count, @Nullable List<Double> times, boolean bridge) {
    this.count = count;
    this.times = times;
    this.bridge = bridge;
  }

  /** All the time, with Brownian interpolation between the points of the grid. */
  public static Monitoring continuous() {
    return new Monitoring(0, null, true);
  }

  /** All the time, approximated by the points of the grid alone. It converges more slowly. */
  public static Monitoring gridPoints() {
    return new Monitoring(0, null, false);
  }

  /** On the dates T/n, 2T/n, ..., T, where T is the maturity. */
  public static Monitoring evenly(int n) {
    return COUNT.read(n).value();
  }

  /** On the given increasing times. Today counts only if the list holds 0. */
  public static Monitoring on(List<Double> times) {
    return LIST.read(times).value();
  }

  /** The type that reads a count or a list of times. */
  public static ValueType<Monitoring> datesType() {
    return Types.of(
        "a count of evenly spaced dates, or a list of times",
        given -> (given instanceof List || Timeline.isSchedule(given) ? LIST : COUNT).read(given));
  }

  /** The type that reads {@code continuous}, a count or a list of times. */
  public static ValueType<Monitoring> type() {
    ValueType<Monitoring> any = datesType().or("continuous", continuous());
    return Types.of(
        any.description(), given -> (Timeline.isSchedule(given) ? LIST : any).read(given));
  }

  /** Whether the contract looks all the time. */
  public boolean isContinuous() {
    return count == 0 && times == null;
  }

  /** Whether the contract looks all the time, and paths are interpolated. */
  public boolean isBridged() {
    return isContinuous() && bridge;
  }

  /** The dates for a contract of the given maturity; none if monitoring is continuous. */
  public List<Double> dates(double maturity) {
    if (times != null) {
      return times;
    }
    List<Double> known = evenDates;
    if (known.isEmpty() || known.get(count - 1) != maturity) {
      known = evenDates(maturity);
      evenDates = known;
    }
    return known;
  }

  private List<Double> evenDates(double maturity) {
    // In decimal, so that the second of four dates to 0.6 is the 0.3 that a dividend is given at.
    BigDecimal end = BigDecimal.valueOf(maturity);
    BigDecimal parts = BigDecimal.valueOf(count);
    Double[] dates = new Double[count];
    for (int k = 1; k <= count; k++) {
      dates[k - 1] =
          k == count
              ? maturity
              : end.multiply(BigDecimal.valueOf(k))
                  .divide(parts, MathContext.DECIMAL64)
                  .doubleValue();
    }
    return List.of(dates);
  }

  /**
   * Returns this monitoring if no date is after the maturity.
   *
   * @throws InvalidJobException that names the given key otherwise
   */
  public Monitoring upTo(double maturity, String key) {
    if (times != null && !times.isEmpty() && times.get(times.size() - 1) > maturity) {
      throw new InvalidJobException(
          key,
          "no date may be after the maturity "
              + Words.quote(maturity)
              + ", but the last is "
              + Words.quote(times.get(times.size() - 1)));
    }
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monitoring that
        && count == that.count
        && bridge == that.bridge
        && Objects.equals(times, that.times);
  }

  @Override
  public int hashCode() {
    return Objects.hash(count, times, bridge);
  }

  @Override
  public String toString() {
    if (isContinuous()) {
      return bridge ? "continuous" : "grid points";
    }
    return times != null ? times.toString() : count + " dates";
  }
}
