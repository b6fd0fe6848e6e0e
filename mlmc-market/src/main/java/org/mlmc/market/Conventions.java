package org.mlmc.market;

import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.internal.job.DateKeys;

/**
 * Today, the business days and the day count of a job.
 *
 * @param dayCount the years from a date to a later one
 */
record Conventions(
    LocalDate today, HolidayCalendar calendar, ToDoubleBiFunction<LocalDate, LocalDate> dayCount) {
  private static final Pattern TENOR =
      Pattern.compile("(?i)(\\d{1,5}) ?(d|days?|w|weeks?|m|months?|y|years?)");
  private static final Pattern DATE_LIKE = Pattern.compile("\\d++[-/.]\\w++[-/.]\\d++.*+");

  /** Dates have four digits, and no time may be over a thousand years. */
  private static final int LAST_YEAR = 9000;

  static Conventions of(Arguments keys) {
    HolidayCalendar calendar =
        Calendars.of(
            keys.find(DateKeys.CALENDAR).orElse(Calendars.WEEKENDS),
            keys.find(DateKeys.HOLIDAYS).orElse(List.of()));
    return new Conventions(
        keys.get(DateKeys.VALUATION_DATE),
        calendar,
        dayCount(keys.find(DateKeys.DAY_COUNT).orElse("act/365f"), calendar));
  }

  /** The period, if a value is a tenor. */
  static Optional<Period> tenor(Object given) {
    Matcher tenor = TENOR.matcher(given instanceof String text ? text.strip() : "");
    if (!tenor.matches()) {
      return Optional.empty();
    }
    int count = Integer.parseInt(tenor.group(1));
    return Optional.of(
        switch (Character.toLowerCase(tenor.group(2).charAt(0))) {
          case 'd' -> Period.ofDays(count);
          case 'w' -> Period.ofWeeks(count);
          case 'm' -> Period.ofMonths(count);
          default -> Period.ofYears(count);
        });
  }

  /** The date, if a value is written as one. */
  static Optional<LocalDate> written(Object given) {
    return given instanceof LocalDate
            || (given instanceof String text && DATE_LIKE.matcher(text.strip()).matches())
        ? Optional.of(DateKeys.DATE.read(given).value())
        : Optional.empty();
  }

  /** A date as it is written, or a tenor from today, rolled. */
  Optional<LocalDate> date(Object given) {
    return written(given).or(() -> tenor(given).map(period -> rolled(today.plus(period))));
  }

  /** By modified following. */
  LocalDate rolled(LocalDate date) {
    if (date.getYear() > LAST_YEAR) {
      throw new InvalidJobException(
          "", "reaches the year " + date.getYear() + ", which is too far away");
    }
    return BusinessDayConventions.MODIFIED_FOLLOWING.adjust(date, calendar);
  }

  /** The years from today; below 0 in the past. */
  double time(LocalDate date) {
    return date.isBefore(today)
        ? -dayCount.applyAsDouble(date, today)
        : dayCount.applyAsDouble(today, date);
  }

  private static ToDoubleBiFunction<LocalDate, LocalDate> dayCount(
      String name, HolidayCalendar calendar) {
    return switch (Words.canonical(name).replace("actual", "act")) {
      case "act/365f", "act/365", "act/365-fixed" -> DayCounts.ACT_365F::yearFraction;
      case "act/360" -> DayCounts.ACT_360::yearFraction;
      case "act/act", "act/act-isda" -> DayCounts.ACT_ACT_ISDA::yearFraction;
      case "30/360" -> DayCounts.THIRTY_360_ISDA::yearFraction;
      case "bus/252" -> (from, to) -> calendar.daysBetween(from, to) / 252.0;
      default ->
          throw new InvalidJobException(
              DateKeys.DAY_COUNT.name(),
              "must be "
                  + DateKeys.DAY_COUNT.type().description()
                  + ", but is "
                  + Words.quote(name));
    };
  }
}
