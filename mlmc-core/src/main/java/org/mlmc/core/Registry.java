package org.mlmc.core;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Words;

/** The factories of components, by kind and name. It is immutable. */
public final class Registry {
  private final Engine.Components factories;

  private Registry(Engine.Components factories) {
    this.factories = factories;
  }

  /** The components that the service loader finds through this thread's class loader. */
  public static Registry load() {
    return load(
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Registry.class.getClassLoader()));
  }

  /**
   * The components that the service loader finds through a class loader.
   *
   * @throws PluginException if a provider fails to load, or two have one name
   */
  public static Registry load(ClassLoader loader) {
    return new Registry(Engine.INSTANCE.load(loader));
  }

  /** These components and one more. */
  public Registry with(Factory<?> factory) {
    return new Registry(factories.with(factory));
  }

  /** The factories of a kind, by name. */
  public <T> List<Factory<T>> factories(Kind<T> kind) {
    return factories.of(kind);
  }

  /** The factory of a kind with a name, in any spelling. */
  public <T> Optional<Factory<T>> find(Kind<T> kind, String name) {
    return factories(kind).stream()
        .filter(factory -> factory.name().equals(Words.canonical(name)))
        .findFirst();
  }

  /** The keys of a job beside its five components. */
  public List<Parameter<?>> settings() {
    return factories.settings();
  }

  /**
   * Checks a job and makes its components.
   *
   * @throws InvalidJobException with all that is wrong
   */
  public ResolvedJob resolve(Job job) {
    return new ResolvedJob(factories.resolve(job));
  }

  /** The name of the jar or folder that an object's class came from. */
  public static String origin(Object component) {
    return Engine.INSTANCE.origin(component);
  }

  Engine.Components components() {
    return factories;
  }
}
