package org.mlmc.core.internal.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Kind;
import org.mlmc.core.PluginException;

/** The factories of components, by kind and name. It is immutable. */
public final class Factories {
  private final Map<Kind<?>, Map<String, Factory<?>>> byKind = new HashMap<>();

  private Factories(List<Factory<?>> all) {
    all.forEach(this::add);
  }

  /** Those that the service loader finds. */
  public static Factories load(ClassLoader loader) {
    List<Factory<?>> all = new ArrayList<>();
    for (Kind<?> kind : Kind.ALL) {
      try {
        ServiceLoader.load(kind.service(), loader).forEach(all::add);
      } catch (ServiceConfigurationError | LinkageError e) {
        throw new PluginException(LoadFailure.explain(kind, loader, e), e);
      }
    }
    return new Factories(all);
  }

  public Factories with(Factory<?> factory) {
    List<Factory<?>> all = new ArrayList<>();
    Kind.ALL.forEach(kind -> all.addAll(of(kind)));
    all.add(factory);
    return new Factories(all);
  }

  /** The factories of a kind, in order of name. */
  public <T> List<Factory<T>> of(Kind<T> kind) {
    return byKind.getOrDefault(kind, Map.of()).values().stream()
        .<Factory<T>>map(kind.service()::cast)
        .toList();
  }

  /** The factory of a kind with a name, in any spelling. */
  public <T> Optional<Factory<T>> find(Kind<T> kind, String name) {
    return Optional.ofNullable(byKind.getOrDefault(kind, Map.of()).get(Words.canonical(name)))
        .map(kind.service()::cast);
  }

  private void add(Factory<?> factory) {
    Kind<?> kind =
        Kind.ALL.stream()
            .filter(k -> k.service().isInstance(factory))
            .findFirst()
            .orElseThrow(
                () ->
                    new PluginException(
                        factory.getClass() + " is no factory of the five kinds", null));
    String name = factory.name();
    if (!name.equals(Words.canonical(name)) || name.isEmpty()) {
      throw new PluginException(
          "the "
              + kind
              + " name "
              + Words.quote(name)
              + " in "
              + Jars.of(factory)
              + " must be in kebab-case",
          null);
    }
    Factory<?> other = byKind.computeIfAbsent(kind, k -> new TreeMap<>()).put(name, factory);
    if (other != null) {
      throw new PluginException(
          "the "
              + kind
              + " "
              + name
              + " is defined twice: in "
              + Jars.of(other)
              + " and in "
              + Jars.of(factory),
          null);
    }
  }
}
