package org.mlmc.core;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Words;

/** The factories of components, by kind and name. It is immutable. */
public final class Registry {
  private final Map<Kind<?>, Map<String, Factory<?>>> factories = new HashMap<>();

  private Registry(List<Factory<?>> all) {
    for (Factory<?> factory : all) {
      Kind<?> kind =
          Kind.ALL.stream()
              .filter(k -> k.service().isInstance(factory))
              .findFirst()
              .orElseThrow(
                  () ->
                      new PluginException(
                          factory.getClass() + " is no factory of the five kinds", null));
      if (!factory.name().equals(Words.canonical(factory.name())) || factory.name().isEmpty()) {
        throw new PluginException(
            "the "
                + kind
                + " name "
                + Words.quote(factory.name())
                + " in "
                + origin(factory)
                + " must be in kebab-case",
            null);
      }
      Factory<?> other =
          factories.computeIfAbsent(kind, k -> new TreeMap<>()).put(factory.name(), factory);
      if (other != null) {
        throw new PluginException(
            "the "
                + kind
                + " "
                + factory.name()
                + " is defined twice: in "
                + origin(other)
                + " and in "
                + origin(factory),
            null);
      }
    }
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
    List<Factory<?>> all = new ArrayList<>();
    for (Kind<?> kind : Kind.ALL) {
      try {
        ServiceLoader.load(kind.service(), loader).forEach(all::add);
      } catch (ServiceConfigurationError | LinkageError e) {
        throw new PluginException(LoadFailure.explain(kind, loader, e), e);
      }
    }
    return new Registry(all);
  }

  /** These components and one more. */
  public Registry with(Factory<?> factory) {
    List<Factory<?>> all = new ArrayList<>();
    Kind.ALL.forEach(kind -> all.addAll(factories(kind)));
    all.add(factory);
    return new Registry(all);
  }

  /** The factories of a kind, by name. */
  public <T> List<Factory<T>> factories(Kind<T> kind) {
    return factories.getOrDefault(kind, Map.of()).values().stream()
        .<Factory<T>>map(kind.service()::cast)
        .toList();
  }

  /** The factory of a kind with a name, in any spelling. */
  public <T> Optional<Factory<T>> find(Kind<T> kind, String name) {
    return Optional.ofNullable(factories.getOrDefault(kind, Map.of()).get(Words.canonical(name)))
        .map(kind.service()::cast);
  }

  /** The keys of a job beside its five components. */
  public List<Parameter<?>> settings() {
    return Settings.ALL;
  }

  /**
   * Checks a job and makes its components.
   *
   * @throws InvalidJobException with all that is wrong
   */
  public ResolvedJob resolve(Job job) {
    return new Resolver(this).resolve(job);
  }

  /** The name of the jar or folder that an object's class came from. */
  public static String origin(Object component) {
    java.security.CodeSource source = component.getClass().getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return component.getClass().getName();
    }
    return fileName(source.getLocation().getPath());
  }

  static String fileName(String urlPath) {
    String path = urlPath.replaceAll("(/target/classes)?/$", "").replace("+", "%2B");
    return java.net.URLDecoder.decode(
        path.substring(path.lastIndexOf('/') + 1), StandardCharsets.UTF_8);
  }
}
