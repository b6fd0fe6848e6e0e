package org.mlmc.models.lognormal;

import java.util.Optional;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/** The exact scheme: log prices are Brownian motions with drift between the grid's times. */
record ExactLogScheme(Lognormal logarithms) implements Scheme {
  @Override
  public Process coordinates(Process process) {
    return logarithms;
  }

  @Override
  public double weakOrder(Process process) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasExactBridge(Process process) {
    return true;
  }

  @Override
  public Optional<Reversal> reversal(Process process) {
    return Optional.of(logarithms.reversal());
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    return (t, h, x, dw, uniforms, n) -> {
      logarithms.driftFlow(t, h, x, n);
      for (int factor = 0; factor < dw.length; factor++) {
        logarithms.diffusionFlow(t, factor, dw[factor], x, n);
      }
    };
  }
}
