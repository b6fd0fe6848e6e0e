package org.mlmc.api.parameter;

import java.util.List;
import java.util.Map;

/**
 * Makes a component from the values in a job. Extend the subclass for the kind of component, give
 * it a public constructor without arguments, and list it under that subclass's name in {@code
 * META-INF/services}.
 *
 * @param <T> the kind of component
 */
public abstract class Factory<T> {
  private final String name;
  private final String summary;
  private final List<Parameter<?>> parameters;

  /** Declares the kebab-case name that jobs give as {@code type}, a summary, and the keys. */
  protected Factory(String name, String summary, Parameter<?>... parameters) {
    this.name = name;
    this.summary = summary;
    this.parameters = List.of(parameters);
  }

  /** What jobs give as {@code type}. */
  public final String name() {
    return name;
  }

  /** What the component is, in a line. */
  public final String summary() {
    return summary;
  }

  /** The keys that it takes beside {@code type}. */
  public final List<Parameter<?>> parameters() {
    return parameters;
  }

  /**
   * Values for the required parameters that make a typical component. Help shows them, and a
   * refusal uses them to find the components that would fit.
   */
  public Map<String, Object> example() {
    return Map.of();
  }

  /**
   * Whether another factory of the same name takes this one's place, with a warning. Built-in
   * components that are newer than release 1.0.0 give way, since a plugin may have had their name
   * first.
   */
  public boolean givesWay() {
    return false;
  }

  /**
   * Makes the component, which must be immutable. Each argument is valid by itself.
   *
   * @throws InvalidJobException if the arguments do not fit together
   */
  public abstract T create(Arguments arguments);
}
