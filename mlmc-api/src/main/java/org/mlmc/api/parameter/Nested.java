package org.mlmc.api.parameter;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * A component within another one: its factory and its keys.
 *
 * @param keys with their defaults, as a job would write them
 * @param <T> the kind of component
 */
public record Nested<T>(Factory<T> factory, Map<String, Object> keys) {
  private static final String TYPE = "type";

  /**
   * The type that reads an object with {@code type}.
   *
   * @param inherited the keys that the outer component gives it
   */
  public static <T> ValueType<Nested<T>> type(
      Nesting.Finder finder,
      Class<? extends Factory<T>> service,
      String description,
      Set<String> inherited) {
    return Types.of(
        description,
        given -> {
          if (!(given instanceof Map<?, ?> entries) || !entries.containsKey(TYPE)) {
            throw new InvalidJobException(
                "", "must be " + description + ", with a type, but is " + Words.quote(given));
          }
          Map<?, ?> rest = new LinkedHashMap<>(entries);
          String name = String.valueOf(rest.remove(TYPE));
          Factory<T> factory =
              finder
                  .find(service, name)
                  .orElseThrow(
                      () ->
                          new InvalidJobException(
                              TYPE,
                              "unknown type "
                                  + Words.quote(name)
                                  + Words.nearest(
                                          name,
                                          finder.all(service).stream().map(Factory::name).toList())
                                      .map(near -> "; did you mean " + near + "?")
                                      .orElse("")));
          if (factory instanceof Nesting
              || !factory.parameters().stream()
                  .map(Parameter::name)
                  .toList()
                  .containsAll(inherited)) {
            throw new InvalidJobException(
                TYPE, factory.name() + " cannot stand here, where it must be " + description);
          }
          for (String key : inherited) {
            if (rest.containsKey(key)) {
              throw new InvalidJobException(key, "is given once for all, beside this list");
            }
          }
          Reading<Arguments> reading =
              Types.group(
                      factory.parameters().stream()
                          .filter(key -> !inherited.contains(key.name()))
                          .toList())
                  .read(rest);
          Map<String, Object> keys = new LinkedHashMap<>();
          ((Map<?, ?>) reading.plain()).forEach((key, value) -> keys.put(key.toString(), value));
          Map<String, Object> plain = new LinkedHashMap<>(Map.of(TYPE, factory.name()));
          plain.putAll(keys);
          return new Reading<>(new Nested<>(factory, keys), plain, reading.warnings());
        });
  }

  /** The same with another value at one key. */
  public Nested<T> with(String key, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(keys);
    changed.put(key, value);
    return new Nested<>(factory, changed);
  }

  /** The component. */
  public T create() {
    return factory.create(Types.group(factory.parameters()).read(keys).value());
  }
}
