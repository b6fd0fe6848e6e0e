package org.mlmc.api.feature;

import java.util.Arrays;
import java.util.List;

/** Walks through a contract's dates as the steps go by. */
final class DateCursor {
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
