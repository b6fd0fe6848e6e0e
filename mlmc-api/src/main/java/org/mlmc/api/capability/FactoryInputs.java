package org.mlmc.api.capability;

import java.util.Map;
import java.util.Optional;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.process.Process;

/**
 * The inputs of a model that a factory has made. It makes the model again, since it may derive any
 * of the model's numbers from any key.
 */
record FactoryInputs(Nested<Process> made, Optional<Inputs> own, boolean makesNeighbours)
    implements Inputs {
  FactoryInputs(Process model, Nested<Process> made) {
    this(
        made,
        model.capability(Inputs.class),
        Wrapping.isOwn(model, made.factory())
            && model.capability(Inputs.class).filter(Inputs::makesNeighbours).isPresent());
  }

  @Override
  public Map<String, Object> keys() {
    return made.keys();
  }

  @Override
  public Process with(Map<String, Object> keys) {
    return makesNeighbours
        ? own.orElseThrow().with(keys)
        : new Nested<>(made.factory(), keys).create();
  }

  @Override
  public Input input(String key) {
    return own.map(inputs -> inputs.input(key)).orElseGet(() -> Input.usual(key));
  }
}
