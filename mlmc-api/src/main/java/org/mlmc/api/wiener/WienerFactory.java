package org.mlmc.api.wiener;

import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;

/** Makes a {@link Wiener}, and is the service under which a plugin registers one. */
public abstract class WienerFactory extends Factory<Wiener> {
  /** Declares the name that jobs give as {@code wiener}, a summary, and the keys. */
  protected WienerFactory(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, parameters);
  }
}
