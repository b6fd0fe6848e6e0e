package org.mlmc.models.composite;

import java.util.Optional;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/**
 * A scheme of the model beneath an {@link Overlay}. The kernel applies the jumps and the dividends,
 * and the drift that makes up for the jumps follows each step.
 *
 * @param own empty for the exact scheme of a model that has none
 */
record Beneath(Optional<Scheme> own) implements Wrapping.Lifted {
  @Override
  public Optional<String> objection(Process process) {
    return own.isEmpty() || !(process instanceof Overlay)
        ? Optional.of("it has no exact transition")
        : scheme().objection(model(process));
  }

  @Override
  public Process coordinates(Process process) {
    return ((Overlay) process).over(scheme().coordinates(model(process)));
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    Stepper stepper = scheme().stepper(model(process), capacity);
    return !compensates(process)
        ? stepper
        : (t, h, x, dw, uniforms, n) -> {
          stepper.advance(t, h, x, dw, uniforms, n);
          ((Overlay) process).compensate(h, x, n);
        };
  }

  @Override
  public double weakOrder(Process process) {
    return Math.min(
        scheme().weakOrder(model(process)), compensates(process) ? 1 : Double.POSITIVE_INFINITY);
  }

  @Override
  public boolean hasExactBridge(Process process) {
    return scheme().hasExactBridge(model(process)) && !compensates(process);
  }

  @Override
  public int uniforms(Process process) {
    return scheme().uniforms(model(process));
  }

  @Override
  public boolean hasTwin(Process process) {
    return scheme().hasTwin(model(process));
  }

  @Override
  public boolean hasMirror(Process process) {
    return scheme().hasMirror(model(process));
  }

  @Override
  public boolean needsIndependentPaths(Process process) {
    return scheme().needsIndependentPaths(model(process));
  }

  private Scheme scheme() {
    return own.orElseThrow();
  }

  private static Process model(Process process) {
    return ((Overlay) process).model;
  }

  private static boolean compensates(Process process) {
    return ((Overlay) process).addsJumps();
  }
}
