package org.mlmc.core.internal.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.ValueType;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.core.Kind;
import org.mlmc.core.PluginException;

/**
 * A component of a job, and where it came from.
 *
 * @param kind its kind
 * @param value the component
 * @param plain its {@code type} and arguments; empty if the job held the object itself
 * @param author its factory, or else itself: a plugin's factory may return a class of the API
 */
public record Component<T>(Kind<T> kind, T value, Map<String, Object> plain, Object author) {
  public static final String TYPE = "type";

  /** The type that reads a name, an object with {@code type}, or the component itself. */
  public static <T> ValueType<Component<T>> type(Kind<T> kind, Factories factories) {
    List<String> names = factories.of(kind).stream().map(Factory::name).toList();
    String description = "an object whose type is one of " + String.join(", ", names);
    return Types.of(
        description,
        given -> {
          if (kind.type().isInstance(given)) {
            Component<T> own = new Component<>(kind, kind.type().cast(given), Map.of(), given);
            return Reading.of(own, own.shown());
          }
          if (!((given instanceof String name ? Map.of(TYPE, name) : given)
              instanceof Map<?, ?> entries)) {
            throw new InvalidJobException(
                "", "must be " + description + ", but is " + Words.quote(given));
          }
          Object name = entries.get(TYPE);
          if (name == null) {
            throw new InvalidJobException(
                TYPE, "is missing; it must be one of " + String.join(", ", names));
          }
          Factory<T> factory =
              factories.find(kind, name.toString()).orElseThrow(() -> unknown(kind, name, names));
          Reading<Component<T>> reading = create(kind, factory, entries);
          List<Violation> warnings = new ArrayList<>(reading.warnings());
          factories.warning(factory).ifPresent(warnings::add);
          warnings.addAll(Doubtful.of(reading.value().value()));
          return new Reading<>(reading.value(), reading.plain(), warnings);
        });
  }

  /** Makes a component from a factory and the entries of a job. */
  static <T> Reading<Component<T>> create(Kind<T> kind, Factory<T> factory, Map<?, ?> entries) {
    Map<?, ?> rest = new LinkedHashMap<>(entries);
    rest.remove(TYPE);
    Reading<Arguments> arguments = Types.group(factory.parameters()).read(rest);
    Map<String, Object> plain = new LinkedHashMap<>(Map.of(TYPE, factory.name()));
    ((Map<?, ?>) arguments.plain()).forEach((key, value) -> plain.put(key.toString(), value));
    try {
      Component<T> made =
          new Component<>(
              kind, factory.create(arguments.value()), Collections.unmodifiableMap(plain), factory);
      return new Reading<>(made, made.plain, arguments.warnings());
    } catch (InvalidJobException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new PluginException(
          "the "
              + kind
              + " "
              + factory.name()
              + " ("
              + Jars.of(factory)
              + ") could not be made: "
              + e
              + LoadFailure.advice(e),
          e);
    }
  }

  /**
   * A factory's typical component. Without an example that works, it cannot be chosen or suggested.
   */
  static <T> Optional<Component<T>> example(Kind<T> kind, Factory<T> factory) {
    try {
      return Optional.of(create(kind, factory, factory.example()).value());
    } catch (InvalidJobException | PluginException e) {
      return Optional.empty();
    }
  }

  /** The numbers of a process: the job's keys, or else those that the object has. */
  @SuppressWarnings("unchecked") // The author of a component with keys is its factory.
  public static Optional<Inputs> inputs(Component<Process> process) {
    Map<String, Object> keys = new LinkedHashMap<>(process.plain);
    return keys.remove(TYPE) == null
        ? process.value.capability(Inputs.class)
        : Optional.of(
            Inputs.of(process.value, new Nested<>((Factory<Process>) process.author, keys)));
  }

  /** Its registered name, or else its class's. */
  public String name() {
    String className = value.getClass().getName();
    return plain.getOrDefault(TYPE, className.substring(className.lastIndexOf('.') + 1)).toString();
  }

  /** The component as a result shows it. */
  Object shown() {
    return plain.isEmpty() ? name() : plain;
  }

  /** The component as a message names it. */
  @Override
  public String toString() {
    return "the " + kind + " " + name() + " (" + Jars.of(author) + ")";
  }

  private static InvalidJobException unknown(Kind<?> kind, Object name, List<String> names) {
    String advice =
        Words.nearest(name.toString(), names)
            .map(
                nearest ->
                    "did you mean " + nearest + "? The types are " + String.join(", ", names))
            .orElse("none is on the class path");
    return new InvalidJobException(
        TYPE, "unknown " + kind + " " + Words.quote(name) + "; " + advice);
  }
}
