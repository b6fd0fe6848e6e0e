package org.mlmc.core.internal.job;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Words;

/** The keys that tie a job to the calendar. Without a valuation date, the others are not read. */
public final class DateKeys {
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");

  public static final ValueType<LocalDate> DATE =
      Types.of("a date such as 2027-09-17", given -> Reading.of(date(given), given.toString()));

  public static final Parameter<LocalDate> VALUATION_DATE =
      Parameter.of("valuation-date", DATE, "Today. With it, every time may be a date or a tenor.")
          .optional();
  public static final Parameter<String> DAY_COUNT =
      Parameter.of(
              "day-count",
              text("act/365f, act/360, act/act, 30/360 or bus/252"),
              "How dates become years; act/365f if left out.")
          .optional();
  public static final Parameter<String> CALENDAR =
      Parameter.of(
              "calendar",
              text("weekends, a code such as NYSE, or several joined by +"),
              "The business days; weekends if left out.")
          .optional();
  public static final Parameter<List<LocalDate>> HOLIDAYS =
      Parameter.of(
              "holidays",
              Types.list(DATE, Types.MAX_DATES),
              "Further dates that are no business days.")
          .optional();
  public static final Parameter<Map<LocalDate, List<Double>>> HISTORY =
      Parameter.of(
              "history",
              Types.of(
                  "{ DATE = price }, with a list of prices for several assets", DateKeys::history),
              "The prices on a schedule's past dates.")
          .optional();

  public static final List<Parameter<?>> ALL =
      List.of(VALUATION_DATE, DAY_COUNT, CALENDAR, HOLIDAYS, HISTORY);

  private DateKeys() {}

  /** The job without these keys, and with all its times in years. */
  static Dating.InYears inYears(Map<String, Object> given, Factories factories) {
    Map<String, Object> tree = new LinkedHashMap<>(given);
    Map<String, Object> own = new HashMap<>();
    ALL.forEach(key -> own.put(key.name(), tree.remove(key.name())));
    if (!given.containsKey(VALUATION_DATE.name())) {
      return new Dating.InYears(tree, List.of(), List.of());
    }
    return Provider.DATING
        .orElseThrow(
            () ->
                new InvalidJobException(
                    VALUATION_DATE.name(), "needs org.mlmc:mlmc-market on the class path"))
        .resolve(Types.group(ALL).read(own).value(), tree, factories);
  }

  private static LocalDate date(Object given) {
    Matcher parts = YEAR_FIRST.matcher(given.toString().strip());
    if (!parts.matches()) {
      throw new InvalidJobException(
          "",
          "must be a date with the year first, written as 2027-09-17, but is "
              + Words.quote(given));
    }
    try {
      return LocalDate.of(
          Integer.parseInt(parts.group(1)),
          Integer.parseInt(parts.group(3)),
          Integer.parseInt(parts.group(4)));
    } catch (DateTimeException e) {
      throw new InvalidJobException("", "there is no such day as " + Words.quote(given));
    }
  }

  private static ValueType<String> text(String description) {
    return Types.of(description, given -> Reading.of(given.toString(), given.toString()));
  }

  private static Reading<Map<LocalDate, List<Double>>> history(Object given) {
    if (!(given instanceof Map<?, ?> entries)) {
      throw new InvalidJobException("", "must be { DATE = price }, but is " + Words.quote(given));
    }
    ValueType<Double> price = Types.number().above(0);
    ValueType<List<Double>> prices = Types.list(price, Types.MAX_DATES);
    Map<LocalDate, List<Double>> history = new HashMap<>();
    entries.forEach(
        (day, value) -> {
          try {
            List<Double> read =
                value instanceof List
                    ? prices.read(value).value()
                    : List.of(price.read(value).value());
            if (history.put(date(day), read) != null) {
              throw new InvalidJobException("", "is given twice");
            }
          } catch (InvalidJobException e) {
            throw e.under(day.toString());
          }
        });
    return Reading.of(history, given);
  }

  /** Loaded with the first job that has a valuation date. */
  private static final class Provider {
    static final Optional<Dating> DATING =
        ServiceLoader.load(Dating.class, Dating.class.getClassLoader()).findFirst();
  }
}
