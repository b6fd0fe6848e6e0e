package org.mlmc.api.parameter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mlmc.api.internal.Timeline;

/** The usual types of parameter. */
public final class Types {
  /** The most dates that a schedule or a curve may hold. */
  public static final int MAX_DATES = 100_000;

  private static final int MAX_REPORTED = 20;
  private static final ValueType<List<Double>> TIMES = timesOrSchedule();

  private Types() {}

  /** A type with the given description and way of reading. */
  public static <T> ValueType<T> of(String description, Function<Object, Reading<T>> reader) {
    return new ValueType<>() {
      @Override
      public String description() {
        return description;
      }

      @Override
      public Reading<T> read(Object given) {
        return reader.apply(given);
      }
    };
  }

  /** Any finite number. */
  public static NumberType number() {
    return new NumberType(Measure.ANY);
  }

  /**
   * A time in years from today, from 0 to 1,000. A job with a valuation date may give a date or a
   * tenor.
   */
  public static NumberType time() {
    return new NumberType(Measure.TIME).atLeast(0).atMost(1000);
  }

  /** A continuously compounded rate or yield. */
  public static NumberType rate() {
    return new NumberType(Measure.RATE).likelyPercentFrom(1);
  }

  /** A lognormal volatility. */
  public static NumberType volatility() {
    return new NumberType(Measure.VOLATILITY).atLeast(0).likelyPercentFrom(5);
  }

  /** A whole number between two bounds, both included. */
  public static ValueType<Long> integer(long lowest, long highest) {
    return new ValueType<>() {
      @Override
      public String description() {
        if (highest == Long.MAX_VALUE) {
          return lowest == Long.MIN_VALUE
              ? "a 64-bit whole number"
              : "a whole number of at least " + lowest;
        }
        return "a whole number from " + lowest + " to " + highest;
      }

      @Override
      public Reading<Long> read(Object given) {
        BigDecimal number = new BigDecimal(NumberType.decimal(given, this, false).toString());
        if (number.compareTo(BigDecimal.valueOf(lowest)) < 0
            || number.compareTo(BigDecimal.valueOf(highest)) > 0
            || number.compareTo(BigDecimal.valueOf(number.longValue())) != 0) {
          throw Words.refusal(description(), given, "");
        }
        return Reading.of(number.longValue(), number.longValue());
      }
    };
  }

  /** A whole number that fits an int, between two bounds, both included. */
  public static ValueType<Integer> count(int lowest, int highest) {
    return integer(lowest, highest).map(Long::intValue);
  }

  /** True or false; also yes, no, on and off. */
  public static ValueType<Boolean> flag() {
    return of(
        "true or false",
        given ->
            switch (Words.canonical(given.toString())) {
              case "true", "yes", "on" -> Reading.of(true, true);
              case "false", "no", "off" -> Reading.of(false, false);
              default -> throw Words.refusal("true or false", given, "");
            });
  }

  /** One of an enum's constants, by its name in kebab-case or any other case. */
  public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
    Map<String, E> constants = new LinkedHashMap<>();
    for (E constant : type.getEnumConstants()) {
      constants.put(Words.canonical(constant.name()), constant);
    }
    String description = "one of " + String.join(", ", constants.keySet());
    return of(
        description,
        given -> {
          String name = Words.canonical(given instanceof Enum<?> e ? e.name() : given.toString());
          E constant = constants.get(name);
          if (constant == null) {
            throw Words.refusal(description, given, Words.hint(name, constants.keySet()));
          }
          return Reading.of(constant, name);
        });
  }

  /** A list of at most {@code limit} values of one type. */
  public static <T> ValueType<List<T>> list(ValueType<T> element, int limit) {
    String description = "a list, each " + element.description();
    return of(
        description,
        given -> {
          if (!(given instanceof List<?> items)) {
            throw Words.refusal(description, given, "a list is written [a, b]");
          }
          if (items.size() > limit) {
            throw new InvalidJobException(
                "", "has " + items.size() + " entries; the limit is " + limit);
          }
          return readAll(element, items);
        });
  }

  /** A strictly increasing list of times. A job with a valuation date may give a schedule. */
  public static ValueType<List<Double>> times() {
    return TIMES;
  }

  private static ValueType<List<Double>> timesOrSchedule() {
    ValueType<List<Double>> listed = increasingTimes();
    return of(
        listed.description(),
        given -> {
          Object times = Timeline.Current.get().times(given);
          if (Timeline.isSchedule(times)) {
            throw Words.refusal(
                listed.description(), given, "a schedule needs the job's valuation-date");
          }
          return listed.read(times);
        });
  }

  private static ValueType<List<Double>> increasingTimes() {
    return list(time(), MAX_DATES)
        .map(
            times -> {
              for (int i = 1; i < times.size(); i++) {
                if (times.get(i) <= times.get(i - 1)) {
                  throw new InvalidJobException(
                      "[" + i + "]",
                      "times must be sorted in increasing order, each once, but "
                          + Words.quote(times.get(i))
                          + " follows "
                          + Words.quote(times.get(i - 1)));
                }
              }
              return times;
            });
  }

  /** An object with the given keys and no others. */
  public static ValueType<Arguments> group(List<? extends Parameter<?>> parameters) {
    String description =
        parameters.stream().map(Parameter::name).collect(Collectors.joining(", ", "{ ", " }"));
    return of(
        description,
        given -> {
          if (!(given instanceof Map<?, ?> entries)) {
            throw Words.refusal(description, given, "");
          }
          return Arguments.read(parameters, entries);
        });
  }

  private static <T> Reading<List<T>> readAll(ValueType<T> element, List<?> items) {
    List<T> values = new ArrayList<>();
    List<Object> plain = new ArrayList<>();
    List<Violation> warnings = new ArrayList<>();
    List<Violation> violations = new ArrayList<>();
    for (int i = 0; i < items.size() && violations.size() < MAX_REPORTED; i++) {
      try {
        Reading<T> reading = element.read(Objects.requireNonNullElse(items.get(i), "null"));
        values.add(reading.value());
        plain.add(reading.plain());
        for (Violation warning :
            warnings.size() < MAX_REPORTED ? reading.warnings() : List.<Violation>of()) {
          warnings.add(warning.under("[" + i + "]"));
        }
      } catch (InvalidJobException e) {
        violations.addAll(e.under("[" + i + "]").violations());
      }
    }
    if (!violations.isEmpty()) {
      throw new InvalidJobException(violations);
    }
    return new Reading<>(List.copyOf(values), List.copyOf(plain), warnings);
  }
}
