package org.mlmc.strategies.scheme;

import java.util.Optional;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/** Hands everything to the process's own exact scheme. */
record Exact() implements Scheme {
  @Override
  public Optional<String> objection(Process process) {
    return process instanceof ExactTransition
        ? own(process).objection(process)
        : Optional.of("it has no exact transition");
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    return own(process).stepper(process, capacity);
  }

  @Override
  public Process coordinates(Process process) {
    return own(process).coordinates(process);
  }

  @Override
  public double weakOrder(Process process) {
    return own(process).weakOrder(process);
  }

  @Override
  public boolean hasExactBridge(Process process) {
    return own(process).hasExactBridge(process);
  }

  @Override
  public int uniforms(Process process) {
    return own(process).uniforms(process);
  }

  @Override
  public boolean needsIndependentPaths(Process process) {
    return own(process).needsIndependentPaths(process);
  }

  @Override
  public boolean copesWithStiffness(Process process) {
    return own(process).copesWithStiffness(process);
  }

  @Override
  public Optional<Reversal> reversal(Process process) {
    return own(process).reversal(process);
  }

  private static Scheme own(Process process) {
    return ((ExactTransition) process).exactScheme();
  }
}
