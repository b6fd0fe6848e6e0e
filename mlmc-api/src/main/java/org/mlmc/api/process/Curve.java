package org.mlmc.api.process;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.NumberType;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;

/**
 * A piecewise-constant function of time, such as an instantaneous rate or volatility.
 *
 * @param times the increasing times up to which each value holds
 * @param values one value for each time; the last goes on for ever
 */
public record Curve(List<Double> times, List<Double> values) {
  private static final Parameter<List<Double>> TIMES =
      Parameter.of("times", Types.times(), "Up to when each value holds.");
  private static final Parameter<List<Double>> VALUES = values(Types.number());

  /** Validates the curve. */
  public Curve {
    times = TIMES.check(times);
    values = VALUES.check(values);
    if (values.isEmpty() || values.size() != times.size()) {
      throw new InvalidJobException(
          "values",
          "must hold one value for each time, and at least one, but has "
              + values.size()
              + " for "
              + times.size());
    }
  }

  /** The same value at all times. */
  public static Curve flat(double value) {
    return new Curve(List.of(0.0), List.of(value));
  }

  /** The type that reads a number as a flat curve, and {@code { times, values }} as any curve. */
  public static ValueType<Curve> type(NumberType number) {
    Parameter<List<Double>> values = values(number);
    ValueType<Curve> flat = number.map(Curve::flat);
    ValueType<Curve> stepped =
        Types.group(List.of(TIMES, values)).map(a -> new Curve(a.get(TIMES), a.get(values)));
    return Types.of(
        number.description() + ", or a curve { times, values }",
        given -> {
          if (given instanceof Curve curve) {
            return curve.values.size() == 1
                ? flat.read(curve.values.get(0))
                : stepped.read(Map.of("times", curve.times, "values", curve.values));
          }
          return (given instanceof Map ? stepped : flat).read(given);
        });
  }

  /** The value just after time t. */
  public double at(double t) {
    return values.get(pieceAfter(t));
  }

  /** The integral from 0 to t. */
  public double integral(double t) {
    int last = pieceAfter(t);
    double sum = 0;
    double from = 0;
    for (int k = 0; k < last; k++) {
      sum += values.get(k) * (times.get(k) - from);
      from = times.get(k);
    }
    return sum + values.get(last) * (t - from);
  }

  /** The times at which the value changes. */
  public List<Double> breakTimes() {
    return IntStream.range(0, times.size() - 1)
        .filter(k -> !values.get(k).equals(values.get(k + 1)))
        .mapToObj(times::get)
        .toList();
  }

  /** This curve with a function applied to each value. */
  public Curve map(DoubleUnaryOperator function) {
    return new Curve(times, values.stream().map(function::applyAsDouble).toList());
  }

  private int pieceAfter(double t) {
    if (times.size() == 1) {
      return 0;
    }
    int found = Collections.binarySearch(times, Math.max(t, 0));
    return Math.min(found >= 0 ? found + 1 : -found - 1, times.size() - 1);
  }

  private static Parameter<List<Double>> values(NumberType number) {
    return Parameter.of(
        "values", Types.list(number, Types.MAX_DATES), "The value up to each time.");
  }
}
