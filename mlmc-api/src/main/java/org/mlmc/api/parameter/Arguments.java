package org.mlmc.api.parameter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The valid values that a job gives for a list of parameters, with defaults filled in. */
public final class Arguments {
  private final Map<String, Object> values;

  private Arguments(Map<String, Object> values) {
    this.values = values;
  }

  /** The value of a parameter that is required or has a default. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(
            () -> new IllegalStateException(parameter.name() + " is optional or not declared"));
  }

  /** The value of an optional parameter. */
  @SuppressWarnings("unchecked") // Stored by read, from this parameter's own type.
  public <T> Optional<T> find(Parameter<T> parameter) {
    return Optional.ofNullable((T) values.get(parameter.name()));
  }

  static Reading<Arguments> read(List<? extends Parameter<?>> parameters, Map<?, ?> given) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    List<Violation> violations = new ArrayList<>();
    for (Object key : given.keySet()) {
      String name = String.valueOf(key);
      if (!names.contains(name)) {
        String advice = names.isEmpty() ? "this type takes none" : Words.hint(name, names);
        violations.add(new Violation(name, "unknown key; " + advice));
      }
    }
    Map<String, Object> values = new HashMap<>();
    Map<String, Object> plain = new LinkedHashMap<>();
    List<Violation> warnings = new ArrayList<>();
    for (Parameter<?> parameter : parameters) {
      String name = parameter.name();
      Object stated = given.get(name);
      Object value = stated != null ? stated : parameter.defaultValue().orElse(null);
      if (value != null) {
        try {
          Reading<?> reading = parameter.type().read(value);
          values.put(name, reading.value());
          plain.put(name, reading.plain());
          reading.warnings().forEach(warning -> warnings.add(warning.under(name)));
        } catch (InvalidJobException e) {
          violations.addAll(e.under(name).violations());
        }
      } else if (parameter.isRequired()) {
        violations.add(
            new Violation(name, "is missing; it must be " + parameter.type().description()));
      }
    }
    if (!violations.isEmpty()) {
      throw new InvalidJobException(violations);
    }
    return new Reading<>(new Arguments(values), Collections.unmodifiableMap(plain), warnings);
  }
}
