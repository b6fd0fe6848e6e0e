package org.mlmc.app.json;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of an object in a plain tree, such as parsed JSON.
 *
 * @param tree the names and values
 */
public record JsonObject(Map<?, ?> tree) {
  /** The object that some JSON holds. */
  public static JsonObject parse(String json) {
    return new JsonObject((Map<?, ?>) Objects.requireNonNull(Json.read(json)));
  }

  /** Whether a key has a value other than null. */
  public boolean has(String key) {
    return tree.get(key) != null;
  }

  /** A text; empty if there is none. */
  public String text(String key) {
    return Objects.toString(tree.get(key), "");
  }

  /** A number; NaN if there is none. */
  public double number(String key) {
    return asNumber(tree.get(key));
  }

  /** A whole number that must be there. It is exact beyond 2^53, as a double is not. */
  public long whole(String key) {
    return ((Number) Objects.requireNonNull(tree.get(key), key)).longValue();
  }

  /** An object; empty if there is none. */
  public JsonObject child(String key) {
    return findChild(key).orElseGet(() -> new JsonObject(Map.of()));
  }

  /** An object, if there is one. */
  public Optional<JsonObject> findChild(String key) {
    return tree.get(key) instanceof Map<?, ?> map
        ? Optional.of(new JsonObject(map))
        : Optional.empty();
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

  /** A list of texts. */
  public List<String> texts(String key) {
    return list(key).stream().map(String::valueOf).toList();
  }

  /** A list of numbers, with NaN for each null. */
  public List<Double> numbers(String key) {
    return list(key).stream().map(JsonObject::asNumber).toList();
  }

  /** The object as JSON. */
  @Override
  public String toString() {
    return Json.write(tree);
  }

  private static double asNumber(@Nullable Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
