package org.mlmc.api.capability;

import java.util.List;
import org.mlmc.api.Capable;
import org.mlmc.api.parameter.Violation;

/** A component whose keys are valid together, but may not be what was meant. */
public interface Doubtful {
  /** Those of any component. */
  static List<Violation> of(Object component) {
    return Capable.find(component, Doubtful.class).map(Doubtful::doubts).orElse(List.of());
  }

  /** The doubts, by its own keys. */
  List<Violation> doubts();

  /** Whether one of them is so grave that no price can be believed, as after a fit that failed. */
  default boolean isUnsound() {
    return false;
  }

  /** The same for any component. */
  static boolean isUnsound(Object component) {
    return Capable.find(component, Doubtful.class).filter(own -> own.isUnsound()).isPresent();
  }
}
