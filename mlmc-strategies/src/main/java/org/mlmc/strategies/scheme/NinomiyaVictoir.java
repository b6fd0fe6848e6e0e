package org.mlmc.strategies.scheme;

import java.util.Optional;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/**
 * Half a drift flow, the factors' flows forwards or backwards as a coin decides, and half a drift
 * flow. With twin and mirror, a correction is the mean of four fine paths less the mean of two
 * coarse ones. Where the flows commute their order is immaterial, and there is neither coin nor
 * twin.
 */
record NinomiyaVictoir() implements Scheme {
  @Override
  public Optional<String> objection(Process process) {
    return process instanceof Flows flows
        ? flows.flowObjection()
        : Optional.of("it does not give its flows");
  }

  @Override
  public double weakOrder(Process process) {
    // Applying a step's jumps together is exact only if they commute with the flows.
    return process instanceof Jumps jumps && jumps.jumpUniforms() > 0 ? 1 : 2;
  }

  @Override
  public int uniforms(Process process) {
    return process.hasCommutativeNoise() ? 0 : 1;
  }

  @Override
  public boolean hasTwin(Process process) {
    return !process.hasCommutativeNoise();
  }

  @Override
  public boolean hasMirror(Process process) {
    return !process.hasCommutativeNoise();
  }

  /**
   * A flow for no time is the identity, so both orders are one sequence without branches: factors 0
   * to last - 1 on the forward paths, the last factor on all, then back down on the other paths.
   */
  @Override
  public Stepper stepper(Process process, int capacity) {
    Flows flows = (Flows) process;
    boolean tosses = uniforms(process) > 0;
    double[] forwards = new double[capacity];
    double[] masked = new double[capacity];
    return (t, h, x, dw, uniforms, n) -> {
      int last = dw.length - 1;
      if (tosses) {
        round(uniforms[0], forwards, n);
      }
      flows.driftFlow(t, h / 2, x, n);
      for (int factor = 0; factor <= last; factor++) {
        boolean all = !tosses || factor == last;
        if (!all) {
          Rows.multiply(forwards, dw[factor], masked, n);
        }
        flows.diffusionFlow(t, factor, all ? dw[factor] : masked, x, n);
      }
      for (int factor = last - 1; tosses && factor >= 0; factor--) {
        Rows.affine(-1, forwards, 1, masked, n);
        Rows.multiply(masked, dw[factor], masked, n);
        flows.diffusionFlow(t, factor, masked, x, n);
      }
      flows.driftFlow(t + h / 2, h / 2, x, n);
    };
  }

  private static void round(double[] uniforms, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.rint(uniforms[i]);
    }
  }
}
