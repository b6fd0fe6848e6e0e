package org.mlmc.api.parameter;

import java.util.List;
import java.util.Optional;

/**
 * A factory whose component holds others that a job names by type.
 *
 * @param <T> the kind of component that it makes
 */
public interface Nesting<T> {
  /** This factory, finding those others among the given ones. */
  Factory<T> among(Finder finder);

  /** Finds a factory among those that a job can name. */
  interface Finder {
    /** One that knows none. */
    Finder NONE = service -> List.of();

    /** All that are registered under a service, such as {@code ProcessFactory}. */
    List<? extends Factory<?>> all(Class<? extends Factory<?>> service);

    /** The one of a name. */
    default <F extends Factory<?>> Optional<F> find(Class<F> service, String name) {
      return all(service).stream()
          .filter(factory -> factory.name().equals(Words.canonical(name)))
          .map(service::cast)
          .findFirst();
    }
  }
}
