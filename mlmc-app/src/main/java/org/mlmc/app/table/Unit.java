package org.mlmc.app.table;

import java.time.LocalDate;
import org.mlmc.api.parameter.Words;

/** What the numbers of a column count. */
public enum Unit {
  /** What its key does. */
  PLAIN,
  /** Hundredths. */
  PERCENT,
  /** Calendar days. */
  DAYS,
  /** Weeks. */
  WEEKS,
  /** Months. */
  MONTHS;

  private static final double DAYS_A_YEAR = 365;

  /** The unit that a heading names. */
  public static Unit of(String heading) {
    String words = " " + String.join(" ", UsualHeadings.words(heading)) + " ";
    if (heading.contains("%") || words.matches(".* (?:pct|percent) .*")) {
      return PERCENT;
    }
    return words.matches(".* (?:days?|dte) .*")
        ? DAYS
        : words.matches(".* weeks? .*")
            ? WEEKS
            : words.matches(".* (?:months?|mths?) .*") ? MONTHS : PLAIN;
  }

  /** Whether it is one of time. */
  public boolean isTime() {
    return this != PLAIN && this != PERCENT;
  }

  /** A count of this unit of time, in years. */
  public double years(double count) {
    return this == MONTHS ? count / 12 : (this == WEEKS ? 7 : 1) * count / DAYS_A_YEAR;
  }

  LocalDate after(LocalDate date, int count) {
    return this == MONTHS
        ? date.plusMonths(count)
        : this == WEEKS ? date.plusWeeks(count) : date.plusDays(count);
  }

  @Override
  public String toString() {
    return Words.canonical(name());
  }
}
