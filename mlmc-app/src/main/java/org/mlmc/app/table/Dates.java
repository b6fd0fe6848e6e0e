package org.mlmc.app.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.input.BadInputException;

/** Reads dates as people write them. The file's other dates settle 03/04/2027, or it is refused. */
public final class Dates {
  private static final String YEAR = "(?<y>\\d{4}|\\d{2})";
  private static final String DAY = "(?<d>\\d{1,2})(?:st|nd|rd|th)?";
  private static final String NAME = "(?<m>[a-z]{3,9})";
  private static final Pattern EITHER = pattern("(?<d>\\d{1,2})[-/.](?<m>\\d{1,2})[-/.]" + YEAR);
  private static final Pattern[] CERTAIN = {
    pattern("(?<y>\\d{4})[-/.](?<m>\\d{1,2})[-/.](?<d>\\d{1,2})"),
    pattern("(?<y>20\\d{2})(?<m>\\d{2})(?<d>\\d{2})"),
    pattern(DAY + "[-/. ]*" + NAME + "[-/., ]*" + YEAR),
    pattern(NAME + "[-/. ]+" + DAY + "[-/, ]+" + YEAR)
  };
  private static final int MONTHS = 12;
  private static final int CENTURY = 2000;

  /** Day 0 of a spreadsheet, for all dates since March 1900. */
  public static final LocalDate SERIAL_EPOCH = LocalDate.of(1899, 12, 30);

  /** A date that lost its format: the years 1982 to 2091, and far beyond any time in years. */
  private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}");

  private boolean seenDayFirst;
  private boolean seenMonthFirst;

  /** Notes the order of day and month, if a cell shows it beyond doubt. */
  public void observe(String cell) {
    Matcher date = EITHER.matcher(cell);
    if (date.matches()) {
      seenDayFirst |= number(date, "d") > MONTHS && number(date, "m") <= MONTHS;
      seenMonthFirst |= number(date, "m") > MONTHS && number(date, "d") <= MONTHS;
    }
  }

  /** Whether a cell has the form of a date, valid or not. */
  public static boolean looksLike(String cell) {
    return EITHER.matcher(cell).matches()
        || Stream.of(CERTAIN).anyMatch(form -> form.matcher(cell).matches());
  }

  /** Whether a cell may be a spreadsheet's number for a date. */
  public static boolean isSerial(String cell) {
    return SERIAL.matcher(cell).matches();
  }

  /** The date in a cell; empty if it is not written as one. */
  public Optional<LocalDate> read(String cell, String where) {
    if (isSerial(cell)) {
      return Optional.of(SERIAL_EPOCH.plusDays(Long.parseLong(cell)));
    }
    try {
      for (Pattern form : CERTAIN) {
        Matcher date = form.matcher(cell);
        if (date.matches()) {
          return Optional.of(LocalDate.of(year(date), month(date.group("m")), number(date, "d")));
        }
      }
      Matcher date = EITHER.matcher(cell);
      if (!date.matches()) {
        return Optional.empty();
      }
      int first = number(date, "d");
      int second = number(date, "m");
      if (first != second && Math.max(first, second) <= MONTHS && seenDayFirst == seenMonthFirst) {
        throw new BadInputException(
            where
                + ": "
                + Words.quote(cell)
                + " is ambiguous: the file's dates do not settle whether the day or the month"
                + " comes first; write it as YYYY-MM-DD");
      }
      return Optional.of(
          first > MONTHS || (second <= MONTHS && seenDayFirst)
              ? LocalDate.of(year(date), second, first)
              : LocalDate.of(year(date), first, second));
    } catch (DateTimeException e) {
      throw new BadInputException(
          where + ": " + Words.quote(cell) + " is no date: " + e.getMessage());
    }
  }

  private static int month(String text) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    if (!Character.isDigit(text.charAt(0))) {
      throw new DateTimeException("no month is named " + text);
    }
    return Integer.parseInt(text);
  }

  private static int year(Matcher date) {
    return number(date, "y") + (date.group("y").length() == 2 ? CENTURY : 0);
  }

  private static int number(Matcher date, String group) {
    return Integer.parseInt(date.group(group));
  }

  /** A form of date, which may follow a weekday and precede a time of day. */
  private static Pattern pattern(String date) {
    return Pattern.compile(
        "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? )?"
            + date
            + "(?:[ T]\\d{1,2}:\\d{2}(?::\\d{2})?(?:\\.\\d+)?(?: ?[ap]m|z|[+-]\\d\\d:\\d\\d)?(?: [a-z]{3,4})?)?",
        Pattern.CASE_INSENSITIVE);
  }
}
