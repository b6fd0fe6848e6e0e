package org.mlmc.api.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The numbers within a job's tree, by keys such as {@code process.assets.0.spot}. */
public final class Trees {
  private Trees() {}

  /** A key with {@code [0]} written as {@code .0}. */
  public static String dotted(String key) {
    return key.strip().replaceAll("\\[(\\d+)]", ".$1");
  }

  /** Every floating-point number within a value, in order. */
  public static Map<String, Double> numbers(String key, Object value) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    collect(key, value, numbers);
    return numbers;
  }

  public static Optional<Object> find(Object tree, String key) {
    Object value = tree;
    for (String step : key.split("\\.", -1)) {
      value =
          value instanceof Map<?, ?> map
              ? map.get(step)
              : value instanceof List<?> list
                      && step.matches("\\d{1,9}")
                      && Integer.parseInt(step) < list.size()
                  ? list.get(Integer.parseInt(step))
                  : null;
    }
    return Optional.ofNullable(value);
  }

  /** A copy with another value at a key, all of whose steps but the last it must have. */
  public static Map<String, Object> with(Map<?, ?> tree, String key, Object value) {
    Map<String, Object> copy = new LinkedHashMap<>();
    tree.forEach((name, entry) -> copy.put(name.toString(), entry));
    String[] steps = key.split("\\.", 2);
    copy.put(
        steps[0],
        steps.length == 1
            ? value
            : within(Objects.requireNonNull(copy.get(steps[0])), steps[1], value));
    return copy;
  }

  /** The same for a number. A correlation changes on both sides of the diagonal. */
  public static Map<String, Object> withNumber(Map<?, ?> tree, String key, double value) {
    return with(with(tree, key, value), mirrored(key), value);
  }

  /** The key of a correlation's other side; any other key is its own. */
  public static String mirrored(String key) {
    return key.replaceFirst("\\bcorrelation\\.(\\d+)\\.(\\d+)$", "correlation.$2.$1");
  }

  private static Object within(Object inner, String key, Object value) {
    if (inner instanceof Map<?, ?> map) {
      return with(map, key, value);
    }
    List<Object> copy = new ArrayList<>((List<?>) inner);
    String[] steps = key.split("\\.", 2);
    int index = Integer.parseInt(steps[0]);
    copy.set(index, steps.length == 1 ? value : within(copy.get(index), steps[1], value));
    return copy;
  }

  private static void collect(String key, Object value, Map<String, Double> numbers) {
    String prefix = key.isEmpty() ? "" : key + ".";
    if (value instanceof Double number) {
      numbers.put(key, number);
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((name, entry) -> collect(prefix + name, entry, numbers));
    } else if (value instanceof List<?> list) {
      IntStream.range(0, list.size()).forEach(k -> collect(prefix + k, list.get(k), numbers));
    }
  }
}
