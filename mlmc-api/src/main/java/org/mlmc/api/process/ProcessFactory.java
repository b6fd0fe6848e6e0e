package org.mlmc.api.process;

import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;

/** Makes a {@link Process}, and is the service under which a plugin registers one. */
public abstract class ProcessFactory extends Factory<Process> {
  /** Declares the name that jobs give as {@code process.type}, a summary, and the keys. */
  protected ProcessFactory(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, parameters);
  }
}
