package org.mlmc.core;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/**
 * dS = volatility dW in each of some assets, with exact steps: a model for tests of the core alone.
 */
public record Bachelier(int assets, double volatility) implements Process {
  /** Euler's scheme, which is exact here, but declares the given weak order. */
  public static Scheme scheme(double order) {
    return new Scheme() {
      @Override
      public Stepper stepper(Process process, int capacity) {
        double volatility = ((Bachelier) process).volatility();
        return (t, h, x, dw, uniforms, n) ->
            Arrays.stream(x).forEach(row -> Rows.add(volatility, dw[0], row, n));
      }

      @Override
      public double weakOrder(Process process) {
        return order;
      }
    };
  }

  @Override
  public double[] initialState() {
    return DoubleStream.generate(() -> 100).limit(assets).toArray();
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    Arrays.stream(out).forEach(row -> Rows.fill(0, row, n));
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    Arrays.stream(out).forEach(row -> Rows.fill(volatility, row, n));
  }

  @Override
  public double discount(double t) {
    return 1;
  }
}
