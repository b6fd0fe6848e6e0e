package org.mlmc.examples.autocallable;

import java.util.Optional;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.api.scheme.Stepper;

/** Milstein's scheme with the derivative replaced by a second evaluation of the diffusion. */
public record RungeKutta() implements Scheme {
  @Override
  public Optional<String> objection(Process process) {
    return process.factors() == 1 && process.initialState().length == 1 ? Optional.empty() : Optional.of("it steps one component with one factor");
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    double[][] drift = new double[1][capacity];
    double[][] here = new double[1][capacity];
    double[][] support = new double[1][capacity];
    double[][] there = new double[1][capacity];
    return (t, h, x, dw, uniforms, n) -> {
      double root = Math.sqrt(h);
      process.drift(t, x, drift, n);
      process.diffusion(t, x, 0, here, n);
      Rows.combine(1, x[0], root, here[0], support[0], n);
      process.diffusion(t, support, 0, there, n);
      for (int i = 0; i < n; i++) {
        double w = dw[0][i];
        x[0][i] += drift[0][i] * h + here[0][i] * w + (there[0][i] - here[0][i]) * (w * w - h) / (2 * root);
      }
    };
  }

  /** Registers {@code runge-kutta}. */
  public static final class Factory extends SchemeFactory {
    /** For the service loader. */
    public Factory() {
      super("runge-kutta", "Strong order 1 without derivatives, for one factor.");
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new RungeKutta();
    }
  }
}
