package org.mlmc.core;

import java.util.List;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.EstimatorFactory;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.api.wiener.WienerFactory;

/**
 * One of the five kinds of component.
 *
 * @param <T> the interface that such a component implements
 */
public final class Kind<T> {
  /** Models. */
  public static final Kind<Process> PROCESS =
      new Kind<>("process", Process.class, ProcessFactory.class);

  /** Contracts. */
  public static final Kind<Option> OPTION = new Kind<>("option", Option.class, OptionFactory.class);

  /** Schemes. */
  public static final Kind<Scheme> SCHEME = new Kind<>("scheme", Scheme.class, SchemeFactory.class);

  /** Samplers. */
  public static final Kind<Wiener> WIENER = new Kind<>("wiener", Wiener.class, WienerFactory.class);

  /** Estimators. */
  public static final Kind<Estimator> ESTIMATOR =
      new Kind<>("estimator", Estimator.class, EstimatorFactory.class);

  /** All five, in the order of a job. */
  public static final List<Kind<?>> ALL = List.of(PROCESS, OPTION, SCHEME, WIENER, ESTIMATOR);

  private final String key;
  private final Class<T> type;
  private final Class<? extends Factory<T>> service;

  private Kind(String key, Class<T> type, Class<? extends Factory<T>> service) {
    this.key = key;
    this.type = type;
    this.service = service;
  }

  /** The key of this kind in a job. */
  public String key() {
    return key;
  }

  /** The interface that such a component implements. */
  public Class<T> type() {
    return type;
  }

  /** The class under which its factories are registered with the service loader. */
  public Class<? extends Factory<T>> service() {
    return service;
  }

  @Override
  public String toString() {
    return key;
  }
}
