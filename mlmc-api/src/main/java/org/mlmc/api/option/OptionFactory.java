package org.mlmc.api.option;

import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;

/** Makes an {@link Option}, and is the service under which a plugin registers one. */
public abstract class OptionFactory extends Factory<Option> {
  /** Declares the name that jobs give as {@code option.type}, a summary, and the keys. */
  protected OptionFactory(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, parameters);
  }
}
