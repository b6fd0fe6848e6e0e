package org.mlmc.api.estimator;

import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;

/** Makes an {@link Estimator}, and is the service under which a plugin registers one. */
public abstract class EstimatorFactory extends Factory<Estimator> {
  /** Declares the name that jobs give as {@code estimator}, a summary, and the keys. */
  protected EstimatorFactory(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, parameters);
  }
}
