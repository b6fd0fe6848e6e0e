package org.mlmc.models.composite;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/**
 * The exact scheme of the model beneath an {@link Overlay}.
 *
 * @param model empty if it has none, or if jumps change its drift
 * @param overlay lays the same over that model in other coordinates
 */
record OverlaidExact(Optional<ExactTransition> model, UnaryOperator<Process> overlay)
    implements Scheme {
  @Override
  public Optional<String> objection(Process process) {
    return model.isEmpty()
        ? Optional.of("it has no exact transition")
        : own().objection(model.get());
  }

  @Override
  public Process coordinates(Process process) {
    return overlay.apply(own().coordinates(model.orElseThrow()));
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    return own().stepper(model.orElseThrow(), capacity);
  }

  @Override
  public double weakOrder(Process process) {
    return own().weakOrder(model.orElseThrow());
  }

  @Override
  public boolean hasExactBridge(Process process) {
    return own().hasExactBridge(model.orElseThrow());
  }

  @Override
  public int uniforms(Process process) {
    return own().uniforms(model.orElseThrow());
  }

  @Override
  public boolean needsIndependentPaths(Process process) {
    return own().needsIndependentPaths(model.orElseThrow());
  }

  private Scheme own() {
    return model.orElseThrow().exactScheme();
  }
}
