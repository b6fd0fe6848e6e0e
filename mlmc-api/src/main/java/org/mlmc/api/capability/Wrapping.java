package org.mlmc.api.capability;

import java.util.Optional;
import org.mlmc.api.internal.Internal;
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

  /** The one model that it lies over, if there is just one. */
  Optional<Process> inner();

  /** Whether it adds nothing to that one, whose schemes and closed forms are then its own. */
  default boolean isBare() {
    return false;
  }

  /** The model that a bare wrapper holds, or else a model itself. */
  static Process bare(Process model) {
    return model
        .capability(Wrapping.class)
        .filter(Wrapping::isBare)
        .flatMap(Wrapping::inner)
        .map(Wrapping::bare)
        .orElse(model);
  }

  /**
   * Whether a model, or the one beneath it, was written with its factory, and so knows what the
   * keys mean.
   */
  @Internal
  static boolean isOwn(Process model, Object factory) {
    return model.getClass().getPackageName().equals(factory.getClass().getPackageName())
        || model
            .capability(Wrapping.class)
            .flatMap(Wrapping::inner)
            .filter(inner -> isOwn(inner, factory))
            .isPresent();
  }

  /** A scheme as it is, or lifted if it can step a model only so. */
  static Scheme fit(Scheme scheme, Process model) {
    return model
        .capability(Wrapping.class)
        .filter(own -> scheme.objection(model).isPresent())
        .flatMap(own -> own.lift(scheme))
        .orElse(scheme);
  }
}
