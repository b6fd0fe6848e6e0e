package org.mlmc.api.parameter;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A key that a component takes. This one declaration drives validation, {@code mlmc list} and the
 * reference page.
 *
 * @param <T> what its value is read as
 */
public final class Parameter<T> {
  private final String name;
  private final ValueType<T> type;
  private final String meaning;
  private final boolean required;
  private final @Nullable Object defaultValue;
  private final boolean isNamedInFull;

  private Parameter(
      String name,
      ValueType<T> type,
      String meaning,
      boolean required,
      @Nullable Object defaultValue,
      boolean isNamedInFull) {
    this.isNamedInFull = isNamedInFull;
    this.name = name;
    this.type = type;
    this.meaning = meaning;
    this.required = required;
    this.defaultValue = defaultValue;
  }

  /** A required parameter, with a kebab-case name and its meaning in a sentence. */
  public static <T> Parameter<T> of(String name, ValueType<T> type, String meaning) {
    return new Parameter<>(name, type, meaning, true, null, false);
  }

  /** This parameter with a default, written as a job would write it. */
  public Parameter<T> withDefault(Object value) {
    return new Parameter<>(name, type, meaning, false, type.read(value).plain(), isNamedInFull);
  }

  /** This parameter, which may be left out and then has no value. */
  public Parameter<T> optional() {
    return new Parameter<>(name, type, meaning, false, null, isNamedInFull);
  }

  /**
   * This parameter, for which a book's column must say {@code process.state} and not {@code state}.
   * A heading of the bare name then keeps any other meaning that it has.
   */
  public Parameter<T> namedInFull() {
    return new Parameter<>(name, type, meaning, required, defaultValue, true);
  }

  /** See {@link #namedInFull}. */
  public boolean isNamedInFull() {
    return isNamedInFull;
  }

  /** The key. */
  public String name() {
    return name;
  }

  /** The values that it takes. */
  public ValueType<T> type() {
    return type;
  }

  /** What it means. */
  public String meaning() {
    return meaning;
  }

  /** Whether a job must give it. */
  public boolean isRequired() {
    return required;
  }

  /** The default, as a job would write it. */
  public Optional<Object> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /**
   * Holds a constructor's argument to this declaration, and returns it as read.
   *
   * @throws InvalidJobException that names this parameter, if the value is not valid
   */
  public T check(Object value) {
    try {
      return type.read(Objects.requireNonNull(value, name)).value();
    } catch (InvalidJobException e) {
      throw e.under(name);
    }
  }
}
