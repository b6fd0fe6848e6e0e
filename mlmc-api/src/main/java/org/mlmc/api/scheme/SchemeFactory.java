package org.mlmc.api.scheme;

import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;

/** Makes a {@link Scheme}, and is the service under which a plugin registers one. */
public abstract class SchemeFactory extends Factory<Scheme> {
  /** Declares the name that jobs give as {@code scheme}, a summary, and the keys. */
  protected SchemeFactory(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, parameters);
  }
}
