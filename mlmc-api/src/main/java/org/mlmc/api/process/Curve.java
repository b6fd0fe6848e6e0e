package org.mlmc.api.process;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Trees;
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
      Parameter.of(CurveQuotes.TIMES, Types.times(), "Up to when each value holds.");
  private static final Parameter<List<Double>> VALUES =
      Parameter.of(
          CurveQuotes.VALUES,
          Types.list(Types.number(), Types.MAX_DATES),
          "The value up to each time.");

  /** Validates the curve. */
  public Curve {
    times = TIMES.check(times);
    values = VALUES.check(values);
    CurveQuotes.checkSizes(VALUES.name(), times, values);
  }

  /** The same value at all times. */
  public static Curve flat(double value) {
    return new Curve(List.of(0.0), List.of(value));
  }

  /**
   * The type that reads a number as a flat curve, and {@code { times, values }} as any curve. For
   * {@link Types#rate} and {@link Types#volatility} it also reads the market's quotes.
   */
  public static ValueType<Curve> type(NumberType number) {
    ValueType<Curve> flat = number.map(Curve::flat);
    return Types.of(
        number.description() + ", or a curve { times or dates, " + CurveQuotes.keys(number) + " }",
        given -> {
          if (given instanceof Curve curve) {
            return curve.values.size() == 1
                ? flat.read(curve.values.get(0))
                : CurveQuotes.read(
                    Map.of(TIMES.name(), curve.times, VALUES.name(), curve.values), number);
          }
          return given instanceof Map<?, ?> entries
              ? CurveQuotes.read(entries, number)
              : flat.read(given);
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

  /** This curve as a job would write it: a number, if it is flat. */
  @Internal
  public Object plain() {
    return type(Types.number()).read(this).plain();
  }

  /** The curve that a job has written in any form. */
  @Internal
  public static Curve ofPlain(Object value) {
    Map<?, ?> keys = value instanceof Map<?, ?> map ? map : Map.of(CurveQuotes.VALUES, value);
    return type(keys.containsKey(CurveQuotes.VALUES)
            ? Types.number()
            : keys.containsKey("implied") ? Types.volatility() : Types.rate())
        .read(value)
        .value();
  }

  /** The key of the curve that a pillar's key is within; any other key is its own. */
  @Internal
  public static String keyOf(String key) {
    return key.replaceFirst("\\.(?:values|zero-rates|discount-factors|implied)\\.\\d+$", "");
  }

  /** Whether the number at a key of a tree is today's discount factor, which can only be 1. */
  @Internal
  public static boolean isFixed(Object tree, String key) {
    return key.endsWith(".discount-factors.0")
        && Trees.find(tree, keyOf(key) + ".times.0").equals(Optional.of(0.0));
  }

  private int pieceAfter(double t) {
    if (times.size() == 1) {
      return 0;
    }
    int found = Collections.binarySearch(times, Math.max(t, 0));
    return Math.min(found >= 0 ? found + 1 : -found - 1, times.size() - 1);
  }
}
