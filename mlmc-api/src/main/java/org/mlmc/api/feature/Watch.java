package org.mlmc.api.feature;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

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

  /** A feature that looks at the path as a {@link Watch} says. */
  interface Watched extends Feature {
    int asset();

    Watch watch();

    /** The prices that it compares the path with. */
    List<Double> levels();

    @Override
    default OptionalInt bridgedAsset() {
      return watch().monitoring().isBridged() ? OptionalInt.of(asset()) : OptionalInt.empty();
    }

    @Override
    default List<Look> looks(int at) {
      if (at != asset()) {
        return List.of();
      }
      Stream<Look> first =
          watch().dates().stream()
              .filter(date -> date > 0)
              .limit(1)
              .flatMap(date -> levels().stream().map(level -> new Look(date, level)));
      return Stream.concat(
              first, dates().stream().max(Double::compare).map(Look::anywhere).stream())
          .toList();
    }

    @Override
    default List<Double> dates() {
      return watch().requiredDates();
    }

    @Override
    default List<Double> thinnableDates() {
      return watch().dates();
    }

    @Override
    default Detail detail() {
      return watch().usesBridge() ? Detail.PIECES : Detail.NODES;
    }
  }

  /** Walks through a contract's dates as the steps go by. */
  static final class DateCursor {
    private final double[] dates;
    private int passed;

    DateCursor(List<Double> dates) {
      this.dates = new double[dates.size()];
      Arrays.setAll(this.dates, dates::get);
    }

    /** The first and last of some dates. With these on every grid, no step reaches outside them. */
    static List<Double> ends(List<Double> dates) {
      return dates.isEmpty() ? List.of(0.0) : List.of(dates.get(0), dates.get(dates.size() - 1));
    }

    /** Goes back to today, and returns how many dates are today. */
    int restart() {
      passed = 0;
      return passTo(0);
    }

    /** Returns how many dates are within the step or at its end. */
    int advance(Step step) {

      return passTo(step.endTime());
    }

    int passed() {
      return passed;
    }

    double date(int index) {
      return dates[index];
    }

    private int passTo(double time) {
      int before = passed;
      while (passed < dates.length && dates[passed] <= time) {
        passed++;
      }
      return passed - before;
    }
  }
}
