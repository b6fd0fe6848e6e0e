package org.mlmc.core.internal.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Nesting;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Kind;
import org.mlmc.core.PluginException;

/** The factories of components, by kind and name. It is immutable. */
public final class Factories {
  private final Map<Kind<?>, Map<String, Factory<?>>> byKind = new HashMap<>();

  private final List<Factory<?>> all;

  /** The plugins that keep their name from a newer built-in component. */
  private final Set<Factory<?>> keepers = new HashSet<>();

  private Factories(List<Factory<?>> all) {
    this.all = all;
    all.stream()
        .sorted(Comparator.comparing(factory -> !factory.givesWay()))
        .map(
            factory -> factory instanceof Nesting<?> nesting ? nesting.among(this::under) : factory)
        .forEach(this::add);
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
    List<Factory<?>> more = new ArrayList<>(all);
    more.add(factory);
    return new Factories(more);
  }

  /** The warning for a job that uses a factory, if that hides a built-in one. */
  Optional<Violation> warning(Factory<?> factory) {
    return keepers.contains(factory)
        ? Optional.of(
            new Violation(
                Component.TYPE,
                factory.name()
                    + " is the plugin's in "
                    + Jars.of(factory)
                    + ", which hides the built-in one of that name"))
        : Optional.empty();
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

  private List<? extends Factory<?>> under(Class<? extends Factory<?>> service) {
    return of(
        Kind.ALL.stream().filter(kind -> kind.service().equals(service)).findFirst().orElseThrow());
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
    if (other != null && other.givesWay() && !factory.givesWay()) {
      keepers.add(factory);
    } else if (other != null) {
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
