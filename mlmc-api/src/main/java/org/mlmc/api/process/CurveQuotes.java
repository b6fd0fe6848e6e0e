package org.mlmc.api.process;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.NumberType;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;

/** The ways in which markets quote a curve. Each is linear in an integral from today. */
enum CurveQuotes {
  ZERO_RATES,
  DISCOUNT_FACTORS,
  IMPLIED;

  static final String TIMES = "times";
  static final String VALUES = "values";
  private static final String DATES = "dates";

  /** A total variance that falls by less than this share is flat but for rounding. */
  private static final double ROUNDING = 1e-12;

  /** Reads an object with {@code times} or {@code dates}, and with {@code values} or quotes. */
  static Reading<Curve> read(Map<?, ?> given, NumberType number) {
    String axis = given.containsKey(DATES) && !given.containsKey(TIMES) ? DATES : TIMES;
    CurveQuotes quotes =
        List.of(values()).stream()
            .filter(form -> given.containsKey(form.key()))
            .findFirst()
            .orElse(null);
    if (quotes != null && !fitting(number).contains(quotes)) {
      throw new InvalidJobException(
          quotes.key(), "does not fit this key, which takes " + keys(number));
    }
    String ordinate = quotes == null ? VALUES : quotes.key();
    for (String other : List.of(DATES, VALUES, DISCOUNT_FACTORS.key())) {
      if (given.containsKey(other) && !other.equals(axis) && !other.equals(ordinate)) {
        throw new InvalidJobException(
            other, "cannot stand beside " + (other.equals(DATES) ? axis : ordinate));
      }
    }
    Parameter<List<Double>> timesKey = Parameter.of(axis, Types.times(), "");
    Parameter<List<Double>> valuesKey =
        Parameter.of(
            ordinate,
            Types.list(
                quotes == DISCOUNT_FACTORS ? Types.number().above(0) : number, Types.MAX_DATES),
            "");
    Reading<Arguments> reading =
        Types.group(List.of(timesKey, valuesKey)).read(withoutPast(given, axis, ordinate));
    List<Double> times = reading.value().get(timesKey);
    List<Double> values = reading.value().get(valuesKey);
    checkSizes(ordinate, times, values);
    Curve curve = new Curve(times, quotes == null ? values : quotes.forwards(times, values));
    Map<String, Object> plain = new LinkedHashMap<>();
    plain.put(TIMES, curve.times());
    plain.put(ordinate, values);
    return new Reading<>(curve, plain, reading.warnings());
  }

  /** The keys that can hold the values of a curve of some numbers, such as "values or implied". */
  static String keys(NumberType number) {
    StringBuilder keys = new StringBuilder(VALUES);
    fitting(number).forEach(form -> keys.append(" or ").append(form.key()));
    return keys.toString();
  }

  static void checkSizes(String key, List<Double> times, List<Double> values) {
    if (values.isEmpty() || values.size() != times.size()) {
      throw new InvalidJobException(
          key,
          "must hold one value for each time, and at least one, but has "
              + values.size()
              + " for "
              + times.size());
    }
  }

  private static List<CurveQuotes> fitting(NumberType number) {
    return number.isRate()
        ? List.of(ZERO_RATES, DISCOUNT_FACTORS)
        : number.isVolatility() ? List.of(IMPLIED) : List.of();
  }

  /** A pillar on or before today says nothing of what is to come. */
  private static Map<?, ?> withoutPast(Map<?, ?> given, String axis, String ordinate) {
    if (!(given.get(axis) instanceof List<?> times
        && given.get(ordinate) instanceof List<?> values
        && times.size() == values.size())) {
      return given;
    }
    int first =
        (int)
            IntStream.range(0, times.size())
                .takeWhile(k -> Timeline.Current.get().isOver(times.get(k)))
                .count();
    if (first > 0 && first == times.size()) {
      throw new InvalidJobException(axis, "has no date after the valuation date");
    }
    Map<Object, Object> rest = new LinkedHashMap<>(given);
    rest.put(axis, times.subList(first, times.size()));
    rest.put(ordinate, values.subList(first, values.size()));
    return rest;
  }

  private String key() {
    return Words.canonical(name());
  }

  /** The instantaneous value up to each time. A quote for today takes that of the next. */
  private List<Double> forwards(List<Double> times, List<Double> quotes) {
    if (times.equals(List.of(0.0))
        || (this == DISCOUNT_FACTORS && times.get(0) == 0 && quotes.get(0) != 1)) {
      throw new InvalidJobException(
          key() + "[0]", "is for today, so it gives no value for any time to come");
    }
    List<Double> forwards = new ArrayList<>();
    double before = 0;
    double from = 0;
    for (int k = times.get(0) == 0 ? 1 : 0; k < times.size(); k++) {
      double integral = integral(times.get(k), quotes.get(k));
      if (this == IMPLIED && integral < before * (1 - ROUNDING)) {
        throw new InvalidJobException(
            key() + "[" + k + "]",
            "the implied variance may not fall with time, but "
                + Words.quote(quotes.get(k))
                + " follows "
                + Words.quote(quotes.get(k - 1))
                + "; it must be at least "
                + (float) Math.sqrt(before / times.get(k)));
      }
      double slope = (integral - before) / (times.get(k) - from);
      forwards.add(this == IMPLIED ? Math.sqrt(Math.max(0, slope)) : slope);
      before = integral;
      from = times.get(k);
    }
    if (forwards.size() < times.size()) {
      forwards.add(0, forwards.get(0));
    }
    return forwards;
  }

  private double integral(double time, double quote) {
    return switch (this) {
      case ZERO_RATES -> quote * time;
      case DISCOUNT_FACTORS -> -StrictMath.log(quote);
      case IMPLIED -> quote * quote * time;
    };
  }
}
