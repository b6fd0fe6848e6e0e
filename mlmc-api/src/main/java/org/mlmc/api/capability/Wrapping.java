package org.mlmc.api.capability;

import java.util.Optional;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;

/** A model that lays something over another, whose own schemes know only that one. */
public interface Wrapping {
  /** A scheme that steps the model beneath, and adds what lies over it. */
  interface Lifted extends Delegating {}

  /** A scheme that hands each step to the schemes which the inner models prefer. */
  interface Delegating extends Scheme {}

  /** A scheme that objects to this model, for this model, if it can step the one beneath. */
  Optional<Scheme> lift(Scheme scheme);

  /** A scheme as it is, or lifted if it can step a model only so. */
  static Scheme fit(Scheme scheme, Process model) {
    return model instanceof Wrapping own && scheme.objection(model).isPresent()
        ? own.lift(scheme).orElse(scheme)
        : scheme;
  }
}
