package org.mlmc.app.json;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.mlmc.api.estimator.Level;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Result;

/**
 * An object of a result, as JSON shows it. Results travel in this form to every format, to a
 * checkpoint and back from a cluster.
 *
 * @param tree the names and values
 */
public record JsonObject(Map<?, ?> tree) {
  private static final int SCHEMA = 1;

  /** The fields of a result. */
  public static JsonObject of(Result result) {
    Map<String, Object> fields =
        object(
            "status", result.status().toString(), "price", result.price(), "rmse", result.rmse());
    fields.put("standardError", result.standardError());
    fields.put("bias", result.bias().orElse(Double.NaN));
    fields.put(
        "confidenceInterval",
        List.of(result.confidenceInterval().lower(), result.confidenceInterval().upper()));
    result.closedForm().ifPresent(price -> fields.put("closedForm", price));
    result.lowerBound().ifPresent(bound -> fields.put("lowerBound", bound(bound)));
    result.upperBound().ifPresent(bound -> fields.put("upperBound", bound(bound)));
    fields.put("cost", result.cost());
    fields.put("seconds", result.seconds());
    fields.put("levels", result.levels().stream().map(JsonObject::level).toList());
    Map<String, Object> greeks = new LinkedHashMap<>();
    result
        .greeks()
        .forEach(
            (greek, values) ->
                greeks.put(
                    greek.toString(),
                    values.size() == 1
                        ? greek(values.get(0))
                        : values.stream().map(JsonObject::greek).toList()));
    fields.put("greeks", greeks);
    fields.put("warnings", result.warnings());
    fields.put("method", result.method());
    fields.put("job", result.job().tree());
    return new JsonObject(fields);
  }

  /** The fields of a job that was refused, or whose component failed. */
  public static JsonObject error(RuntimeException failure) {
    return new JsonObject(object("status", "error", "error", String.valueOf(failure.getMessage())));
  }

  /** The fields that {@link #toString} wrote. */
  public static JsonObject parse(String json) {
    return new JsonObject((Map<?, ?>) Objects.requireNonNull(Json.read(json)));
  }

  /** A map of key, value, key, value, in that order. */
  public static Map<String, Object> object(Object... entries) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int k = 0; k < entries.length; k += 2) {
      map.put(entries[k].toString(), entries[k + 1]);
    }
    return map;
  }

  /** These fields after the schema's number and some that say what they are of. */
  public JsonObject labelled(Object... labels) {
    Map<Object, Object> all = new LinkedHashMap<>(object("schema", SCHEMA));
    all.putAll(object(labels));
    all.putAll(tree);
    return new JsonObject(all);
  }

  /** A text; empty if there is none. */
  public String text(String key) {
    return Objects.toString(tree.get(key), "");
  }

  /** A number; NaN if there is none. */
  public double number(String key) {
    return tree.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** An object; empty if there is none. */
  public JsonObject child(String key) {
    return new JsonObject(tree.get(key) instanceof Map<?, ?> map ? map : Map.of());
  }

  /** A list; a single value counts as a list of one. */
  public List<?> list(String key) {
    Object value = tree.get(key);
    return value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
  }

  /** A list of objects. */
  public List<JsonObject> children(String key) {
    return list(key).stream().map(item -> new JsonObject((Map<?, ?>) item)).toList();
  }

  /** The warnings, on one line. */
  public String warnings() {
    return list("warnings").stream().map(String::valueOf).collect(Collectors.joining("; "));
  }

  /** An end of the confidence interval: 0 or 1. */
  public double interval(int end) {
    List<?> ends = list("confidenceInterval");
    return end < ends.size() && ends.get(end) instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  /** Whether there is no price because of bad input or a failing component. */
  public boolean isError() {
    return text("status").equals("error");
  }

  /** Whether the result is what was asked for. */
  public boolean isSuccess() {
    return Arrays.stream(Status.values())
        .anyMatch(status -> status.isSuccess() && status.toString().equals(text("status")));
  }

  @Override
  public String toString() {
    return Json.write(tree);
  }

  private static Map<String, Object> level(Level level) {
    return object(
        "level",
        level.level(),
        "steps",
        level.steps(),
        "samples",
        level.samples(),
        "mean",
        level.mean(),
        "variance",
        level.variance(),
        "cost",
        level.cost());
  }

  private static Map<String, Object> greek(Value value) {
    return object(
        "value",
        value.mean(),
        "rmse",
        value.rmse(),
        "standardError",
        value.standardError(),
        "bias",
        value.bias().orElse(Double.NaN));
  }

  private static Map<String, Object> bound(Value value) {
    return object("value", value.mean(), "standardError", value.standardError());
  }
}
