package org.mlmc.models.composite;

import java.util.Optional;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/**
 * A scheme of the model beneath a wrapper. Under an {@link Overlay}, the kernel applies the jumps
 * and the dividends, and the drift that makes up for the jumps follows each step. A wrapper that
 * adds nothing is stepped as its model.
 *
 * @param own empty for the exact scheme of a model that has none
 * @param isBare whether the wrapper adds nothing
 */
record Beneath(Optional<Scheme> own, boolean isBare) implements Wrapping.Lifted {
  @Override
  public <C> Optional<C> capability(Class<C> type) {
    return type.isInstance(this)
        ? Optional.of(type.cast(this))
        : own.filter(scheme -> isBare).flatMap(scheme -> scheme.capability(type));
  }

  @Override
  public Optional<String> objection(Process process) {
    return own.isEmpty() || !(isBare || process instanceof Overlay)
        ? Optional.of("it has no exact transition")
        : scheme().objection(model(process));
  }

  @Override
  public Process coordinates(Process process) {
    Process inner = scheme().coordinates(model(process));
    return isBare ? inner : ((Overlay) process).over(inner);
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    Stepper stepper = scheme().stepper(model(process), capacity);
    return isBare ? stepper : ((Overlay) process).compensating(stepper);
  }

  @Override
  public Optional<Reversal> reversal(Process process) {
    return scheme().reversal(model(process));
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

  @Override
  public boolean copesWithStiffness(Process process) {
    return scheme().copesWithStiffness(model(process));
  }

  private Scheme scheme() {
    return own.orElseThrow();
  }

  private Process model(Process process) {
    return isBare ? Wrapping.bare(process) : ((Overlay) process).model;
  }

  private boolean compensates(Process process) {
    return !isBare && ((Overlay) process).addsJumps();
  }
}
