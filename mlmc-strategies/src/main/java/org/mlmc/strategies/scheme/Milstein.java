package org.mlmc.strategies.scheme;

import java.util.Optional;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/**
 * Milstein's step without Levy areas. With D = sum of b_k dW_k, the second-order term of factor j
 * is the derivative of b_j along (dW_j D - h b_j) / 2, so a step takes one derivative per factor.
 *
 * @param antithetic whether a twin cancels the missing areas in the level variance (Giles and
 *     Szpruch, "Antithetic multilevel Monte Carlo estimation for multi-dimensional SDEs without
 *     Levy area simulation")
 */
record Milstein(boolean antithetic) implements Scheme {
  @Override
  public Optional<String> objection(Process process) {
    return antithetic || process.hasCommutativeNoise()
        ? Optional.empty()
        : Optional.of("its noise does not commute, so the step would need Levy areas");
  }

  @Override
  public boolean hasTwin(Process process) {
    return antithetic && process.factors() > 1;
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    return new Step(process, capacity);
  }

  private static final class Step implements Stepper {
    /** The move of a finite difference, as a share of the direction, which is of the order of h. */
    private static final double NUDGE = 1e-5;

    private final Process process;
    private final double[][] shock;
    private final double[][] move;
    private final double[][] field;
    private final double[][] direction;
    private final double[][] slope;

    Step(Process process, int capacity) {
      this.process = process;
      int dimension = process.initialState().length;
      shock = new double[dimension][capacity];
      move = new double[dimension][capacity];
      field = new double[dimension][capacity];
      direction = new double[dimension][capacity];
      slope = new double[dimension][capacity];
    }

    @Override
    public void advance(
        double t, double h, double[][] x, double[][] dw, double[][] uniforms, int n) {
      int last = dw.length - 1;
      for (int factor = 0; factor <= last; factor++) {
        process.diffusion(t, x, factor, field, n);
        for (int c = 0; c < x.length; c++) {
          if (factor == 0) {
            Rows.multiply(field[c], dw[0], shock[c], n);
          } else {
            Rows.addProduct(field[c], dw[factor], shock[c], n);
          }
        }
      }
      process.drift(t, x, move, n);
      for (int factor = last; factor >= 0; factor--) {
        if (factor < last) {
          process.diffusion(t, x, factor, field, n);
        }
        for (int c = 0; c < x.length; c++) {
          aim(h, dw[factor], shock[c], field[c], direction[c], n);
        }
        differentiate(t, x, factor, n);
        double scale = factor == last ? h : 1;
        for (int c = 0; c < x.length; c++) {
          if (factor > 0) {
            Rows.combine(scale, move[c], 0.5, slope[c], move[c], n);
          } else {
            finish(scale, move[c], slope[c], shock[c], x[c], n);
          }
        }
      }
    }

    private void differentiate(double t, double[][] x, int factor, int n) {
      if (process instanceof DiffusionDerivative known) {
        known.diffusionDerivative(t, x, factor, direction, slope, n);
        return;
      }
      for (int c = 0; c < x.length; c++) {
        Rows.combine(1, x[c], NUDGE, direction[c], direction[c], n);
      }
      process.constrain(direction, n);
      process.diffusion(t, direction, factor, slope, n);
      for (int c = 0; c < x.length; c++) {
        Rows.combine(1 / NUDGE, slope[c], -1 / NUDGE, field[c], slope[c], n);
      }
    }

    private static void aim(
        double h, double[] dw, double[] shock, double[] field, double[] out, int n) {
      for (int i = 0; i < n; i++) {
        out[i] = dw[i] * shock[i] - h * field[i];
      }
    }

    private static void finish(
        double scale, double[] move, double[] slope, double[] shock, double[] x, int n) {
      for (int i = 0; i < n; i++) {
        x[i] += scale * move[i] + 0.5 * slope[i] + shock[i];
      }
    }
  }
}
