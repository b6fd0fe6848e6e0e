package org.mlmc.api.process.internal;

import java.util.Map;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.process.Process;

/** A process that makes its own neighbours, so that their paths stay close to its own. */
public interface Remakeable {
  /**
   * The model of keys that differ a little from its own. They are those of its factory, without the
   * type.
   */
  Process remade(Map<String, Object> keys);

  /** The same for any process, through its factory where it must. */
  static Process of(Process model, Nested<Process> moved) {
    return model instanceof Remakeable own && KeyShift.isOwn(model, moved.factory())
        ? own.remade(moved.keys())
        : moved.create();
  }
}
