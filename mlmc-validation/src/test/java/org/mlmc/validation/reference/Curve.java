package org.mlmc.validation.reference;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** A piecewise-constant function: values[k] holds up to times[k], and the last for ever. */
record Curve(List<Double> times, List<Double> values) {
  /** Reads a number or a curve; zero if the key is missing. */
  static Curve of(Tree tree, String key) {
    if (tree.has(key) && tree.get(key) instanceof Map) {
      return new Curve(tree.child(key).numbers("times"), tree.child(key).numbers("values"));
    }
    return flat(tree.number(key, 0));
  }

  static Curve flat(double value) {
    return new Curve(List.of(0.0), List.of(value));
  }

  /** The value just after a time. */
  double after(double time) {
    int k = 0;
    while (k < times.size() - 1 && times.get(k) <= time) {
      k++;
    }
    return values.get(k);
  }

  double integral(double from, double to) {
    double sum = 0;
    double start = from;
    for (int k = 0; k < times.size(); k++) {
      double end = k == times.size() - 1 ? to : Math.min(to, times.get(k));
      if (end > start) {
        sum += values.get(k) * (end - start);
        start = end;
      }
    }
    return sum;
  }

  Curve map(DoubleUnaryOperator function) {
    return new Curve(times, values.stream().map(function::applyAsDouble).toList());
  }
}
