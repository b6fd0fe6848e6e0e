package org.mlmc.api;

import java.util.Optional;

/**
 * A component that may offer more than its own interface, such as the types in {@code
 * org.mlmc.api.capability}. It offers one by implementing it, or by returning it from {@link
 * #capability}. One that wraps another component passes on those that still hold for the whole.
 */
public interface Capable {
  /** What it offers of a type. */
  default <C> Optional<C> capability(Class<C> type) {
    return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
  }

  /** The same for any object. */
  static <C> Optional<C> find(Object component, Class<C> type) {
    return component instanceof Capable own
        ? own.capability(type)
        : Optional.of(component).filter(type::isInstance).map(type::cast);
  }
}
