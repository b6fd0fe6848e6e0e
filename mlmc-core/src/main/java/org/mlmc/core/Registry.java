package org.mlmc.core;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.core.internal.job.CheckedJob;
import org.mlmc.core.internal.job.DateKeys;
import org.mlmc.core.internal.job.Factories;
import org.mlmc.core.internal.job.Jars;
import org.mlmc.core.internal.job.Resolver;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.plan.PreparedJob;

/** The factories of components, by kind and name. It is immutable. */
public final class Registry {
  private final Factories factories;

  private Registry(Factories factories) {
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
    return new Registry(Factories.load(loader));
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
    return factories.find(kind, name);
  }

  /** The keys of a job beside its five components. */
  public List<Parameter<?>> settings() {
    return Stream.concat(Settings.ALL.stream(), DateKeys.ALL.stream()).toList();
  }

  /**
   * Checks a job and makes its components.
   *
   * @throws InvalidJobException with all that is wrong
   */
  public ResolvedJob resolve(Job job) {
    long began = System.nanoTime();
    CheckedJob checked = new Resolver(factories).resolve(job.tree());
    return checked
        .failures()
        .guard(() -> new ResolvedJob(PreparedJob.of(checked), System.nanoTime() - began));
  }

  /** The name of the jar or folder that an object's class came from. */
  public static String origin(Object component) {
    return Jars.of(component);
  }
}
