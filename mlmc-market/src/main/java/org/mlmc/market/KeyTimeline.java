package org.mlmc.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
import org.mlmc.core.ResolvedDate;

/** The timeline on which one key is read. It notes the dates that it meets. */
final class KeyTimeline implements Timeline {
  /**
   * Under 30/360 and bus/252 two dates can have one time. They stay two fixings, three seconds
   * apart.
   */
  private static final double INSTANT = 1e-7;

  final List<ResolvedDate> resolved = new ArrayList<>();
  final List<Violation> warnings = new ArrayList<>();

  /** The dates that were left out of a list, in order. */
  final List<LocalDate> past = new ArrayList<>();

  private final String key;
  private final Conventions conventions;
  private final Schedules schedules;
  private final Optional<Predicate<LocalDate>> isPast;
  private final IdentityHashMap<Object, Object> readings = new IdentityHashMap<>();
  private boolean used;
  private boolean keepsPast;

  /**
   * A timeline for a dotted key.
   *
   * @param isPast which dates to leave out of a list; empty if the key can have no past
   */
  KeyTimeline(String key, Schedules schedules, Optional<Predicate<LocalDate>> isPast) {
    this.key = key;
    this.schedules = schedules;
    this.isPast = isPast;
    conventions = schedules.conventions();
  }

  /**
   * This timeline, on which a past date is not left out or refused, but has its {@link #pastTime}.
   */
  KeyTimeline keepingPast() {
    keepsPast = true;
    return this;
  }

  /** The time of a past date. No other date has it, also under 30/360 and bus/252. */
  static double pastTime(LocalDate date, Conventions conventions) {
    double time = conventions.time(date);
    int later = 0;
    while (date.plusDays(later).isBefore(conventions.today())
        && conventions.time(date.plusDays(later + 1L)) == time) {
      later++;
    }
    return date.equals(conventions.today()) ? FIXED_TODAY : time - later * INSTANT;
  }

  /** Whether the value held anything but years. */
  boolean isUsed() {
    return used;
  }

  /**
   * A plain form with years for what was read as dates, in case its type echoes what it was given.
   */
  Object inYears(Object plain) {
    Object years = readings.get(plain);
    if (years != null) {
      return years;
    }
    if (plain instanceof Map<?, ?> entries) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      entries.forEach((name, value) -> copy.put(name, inYears(value)));
      return copy;
    }
    return plain instanceof List<?> items ? items.stream().map(this::inYears).toList() : plain;
  }

  @Override
  public Object time(Object given) {
    Optional<LocalDate> date = date(given);
    if (keepsPast && date.filter(isPast.orElseThrow()).isPresent()) {
      note(date.get());
      past.add(date.get());
      return read(given, pastTime(date.get(), conventions));
    }
    if (date.filter(conventions.today()::isAfter).isPresent()) {
      throw new InvalidJobException(
          "",
          date.get()
              + " is before the valuation date "
              + conventions.today()
              + (key.endsWith("option.maturity") ? ", so the trade has expired" : ""));
    }
    return date.map(day -> read(given, note(day))).orElse(given);
  }

  @Override
  public Object times(Object given) {
    if (Timeline.isSchedule(given)) {
      used = true;
      return read(
          given, toCome(schedules.dates(given, text -> warnings.add(new Violation(key, text)))));
    }
    return given instanceof List<?> items && items.size() <= Types.MAX_DATES
        ? read(given, toCome(items))
        : given;
  }

  @Override
  public Object elapsed(Object given) {
    Optional<LocalDate> start =
        Conventions.tenor(given).map(conventions.today()::minus).or(() -> date(given));
    used |= start.isPresent();
    if (start.filter(conventions.today()::isBefore).isPresent()) {
      throw new InvalidJobException(
          "", start.get() + " is after the valuation date " + conventions.today());
    }
    return start.<Object>map(date -> Math.abs(note(date))).orElse(given);
  }

  @Override
  public boolean isOver(Object given) {
    return date(given).filter(date -> !date.isAfter(conventions.today())).isPresent();
  }

  private List<?> toCome(List<?> items) {
    List<Object> times = new ArrayList<>();
    int pastBefore = past.size();
    LocalDate before = LocalDate.MIN;
    boolean allDates = true;
    for (int k = 0; k < items.size(); k++) {
      try {
        Optional<LocalDate> date = date(items.get(k));
        if (date.isPresent()) {
          take(date.get(), before, times);
          before = date.get();
        } else {
          times.add(items.get(k));
          allDates = false;
        }
      } catch (InvalidJobException e) {
        throw e.under("[" + k + "]");
      }
    }
    List<Object> all = new ArrayList<>();
    if (keepsPast) {
      past.subList(pastBefore, past.size()).forEach(date -> all.add(pastTime(date, conventions)));
    }
    all.addAll(allDates ? apart(times.stream().mapToDouble(Double.class::cast).toArray()) : times);
    return all;
  }

  private void take(LocalDate date, LocalDate before, List<Object> times) {
    if (!date.isAfter(before)) {
      throw new InvalidJobException(
          "", "dates must be in increasing order, each once, but " + date + " follows " + before);
    }
    if (isPast.isEmpty() && date.isBefore(conventions.today())) {
      throw new InvalidJobException(
          "",
          date
              + " is before the valuation date "
              + conventions.today()
              + ", and this key takes only dates to come");
    }
    double time = note(date);
    if (isPast.filter(rule -> rule.test(date)).isPresent()) {
      past.add(date);
    } else {
      times.add(time);
    }
  }

  /** An earlier date gives way, so that the last stays on the maturity. */
  private static List<Double> apart(double[] times) {
    for (int k = times.length - 2; k >= 0; k--) {
      times[k] = Math.min(times[k], times[k + 1] - INSTANT);
    }
    for (int k = 0; k < times.length; k++) {
      times[k] = Math.max(times[k], k * INSTANT);
    }
    return DoubleStream.of(times).boxed().toList();
  }

  private Optional<LocalDate> date(Object given) {
    boolean wasUsed = used;
    used = true; // Also if it is refused.
    Optional<LocalDate> date = conventions.date(given);
    used = wasUsed || date.isPresent();
    return date;
  }

  private Object read(Object given, Object years) {
    readings.put(given, years);
    return years;
  }

  private double note(LocalDate date) {
    double time = conventions.time(date);
    resolved.add(new ResolvedDate(key, date, time));
    return time;
  }
}
