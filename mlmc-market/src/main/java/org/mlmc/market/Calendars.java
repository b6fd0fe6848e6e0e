package org.mlmc.market;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.basics.date.ImmutableHolidayCalendar;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.internal.job.DateKeys;

/** Holiday calendars by name. */
final class Calendars {
  static final String WEEKENDS = "weekends";

  /**
   * The banks that close on the Monday after a holiday on a Sunday, but not on the Friday before
   * one on a Saturday.
   */
  private static final Set<String> FEDERAL_RESERVE = Set.of("USNY", "NYFD");

  /** Strata 2.12.73 moves Juneteenth to the Friday for those too. */
  private record OpenOnJune18(HolidayCalendar calendar) implements HolidayCalendar {
    private static final MonthDay EVE = MonthDay.of(Month.JUNE, 18);

    @Override
    public boolean isHoliday(LocalDate date) {
      return calendar.isHoliday(date)
          && !(date.getDayOfWeek() == DayOfWeek.FRIDAY && MonthDay.from(date).equals(EVE));
    }

    @Override
    public HolidayCalendarId getId() {
      return calendar.getId();
    }
  }

  private Calendars() {}

  /** The days that are business days in all the calendars joined by +, less some further ones. */
  static HolidayCalendar of(String names, List<LocalDate> holidays) {
    HolidayCalendar joined =
        Stream.of(names.split("\\+", -1))
            .map(Calendars::named)
            .reduce(HolidayCalendar::combinedWith)
            .orElseThrow();
    return holidays.isEmpty()
        ? joined
        : joined.combinedWith(
            ImmutableHolidayCalendar.of(HolidayCalendarId.of("Own"), holidays, List.of()));
  }

  private static HolidayCalendar named(String name) {
    return Words.canonical(name).equals(WEEKENDS)
        ? HolidayCalendars.SAT_SUN
        : HolidayCalendars.extendedEnum()
            .find(name.strip().toUpperCase(Locale.ROOT))
            .map(
                found ->
                    FEDERAL_RESERVE.contains(found.getName()) ? new OpenOnJune18(found) : found)
            .orElseThrow(() -> unknown(name));
  }

  private static InvalidJobException unknown(String name) {
    String codes =
        HolidayCalendars.extendedEnum().lookupAll().keySet().stream()
            .filter(code -> code.matches("[A-Z]{4}"))
            .sorted()
            .collect(Collectors.joining(", "));
    return new InvalidJobException(
        DateKeys.CALENDAR.name(),
        "unknown calendar "
            + Words.quote(name)
            + "; there are weekends, "
            + codes
            + ". For another market, list its holidays");
  }
}
