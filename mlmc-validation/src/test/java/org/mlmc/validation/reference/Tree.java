package org.mlmc.validation.reference;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads one map of a job's plain tree. */
record Tree(Map<?, ?> entries) {
  boolean has(String key) {
    return entries.get(key) != null;
  }

  Object get(String key) {
    return Objects.requireNonNull(entries.get(key), () -> "The job lacks " + key);
  }

  Tree child(String key) {
    return new Tree((Map<?, ?>) get(key));
  }

  String text(String key) {
    return has(key) ? get(key).toString() : "";
  }

  double number(String key) {
    return ((Number) get(key)).doubleValue();
  }

  double number(String key, double otherwise) {
    return entries.get(key) instanceof Number n ? n.doubleValue() : otherwise;
  }

  List<?> list(String key) {
    return entries.get(key) instanceof List<?> list ? list : List.of();
  }

  List<Double> numbers(String key) {
    return list(key).stream().map(n -> ((Number) n).doubleValue()).toList();
  }
}
