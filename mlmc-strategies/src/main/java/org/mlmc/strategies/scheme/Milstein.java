package org.mlmc.strategies.scheme;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.AreaStepper;
import org.mlmc.api.capability.OwnMilstein;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.dynamics.StepRule;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/**
 * Milstein's step. With D = sum of b_k dW_k, the second-order term of factor j is the derivative of
 * b_j along (dW_j D - h b_j) / 2, so a step takes one derivative per factor. A Levy area A adds A
 * b_1 to the direction of the second factor, and takes A b_2 from that of the first.
 *
 * @param antithetic whether a twin cancels the missing areas in the level variance (Giles and
 *     Szpruch, "Antithetic multilevel Monte Carlo estimation for multi-dimensional SDEs without
 *     Levy area simulation")
 * @param drawsAreas whether the areas of two factors are simulated
 */
record Milstein(boolean antithetic, boolean drawsAreas) implements Scheme {
  /** The step without areas, for a model that states its equations. */
  private static final StepRule RULE =
      (step, c) -> {
        Expression next = StepRule.EULER.next(step, c);
        for (int j = 0; j < step.factors(); j++) {
          for (int k = 0; k <= j; k++) {
            Expression slope = step.along(k, step.diffusion(c, j));
            Expression product = step.increment(j).times(step.increment(k));
            next =
                next.plus(
                    j == k
                        ? slope.times(0.5).times(product.minus(step.length()))
                        : slope
                            .plus(step.along(j, step.diffusion(c, k)))
                            .times(0.5)
                            .times(product));
          }
        }
        return next;
      };

  @Override
  public Optional<String> objection(Process process) {
    if (antithetic || process.hasCommutativeNoise() || (drawsAreas && process.factors() == 2)) {
      return Optional.empty();
    }
    return Optional.of(
        drawsAreas
            ? "it simulates the Levy area of two factors, and the process has " + process.factors()
            : "its noise does not commute, so the step would need Levy areas"
                + (process.factors() == 2 ? ", which levy-areas = true simulates" : ""));
  }

  @Override
  public int uniforms(Process process) {
    return drawsAreas && !process.hasCommutativeNoise() ? LevyAreas.UNIFORMS : 0;
  }

  @Override
  public boolean hasTwin(Process process) {
    return antithetic && process.factors() > 1;
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    Optional<Stepper> own =
        process
            .capability(OwnMilstein.class)
            .map(model -> model.milstein(capacity))
            .or(() -> model(process).map(model -> model.stepper(RULE, capacity)));
    if (own.isPresent()) {
      return own.get();
    }
    Step step = new Step(process, capacity);
    return uniforms(process) == 0
        ? step
        : new WithAreas(step, new LevyAreas(capacity), new double[capacity]);
  }

  @Override
  public Optional<Reversal> reversal(Process process) {
    return process
        .capability(OwnMilstein.class)
        .flatMap(OwnMilstein::reversed)
        .map(steps -> Reversal.of(process, steps))
        .or(() -> model(process).map(model -> model.reversal(RULE)));
  }

  private Optional<Model> model(Process process) {
    return uniforms(process) > 0 ? Optional.empty() : process.capability(Model.class);
  }

  @SuppressWarnings("ArrayRecordComponent") // A buffer, and never compared.
  private record WithAreas(Step step, LevyAreas areas, double[] drawn) implements AreaStepper {
    @Override
    public void drawArea(double h, double[][] dw, double[][] uniforms, double[] area, int n) {
      areas.draw(h, dw, uniforms, area, n);
    }

    @Override
    public void advance(
        double t, double h, double[][] x, double[][] dw, double[][] uniforms, int n) {
      drawArea(h, dw, uniforms, drawn, n);
      advance(t, h, x, dw, drawn, n);
    }

    @Override
    public void advance(double t, double h, double[][] x, double[][] dw, double[] area, int n) {
      step.take(t, h, x, dw, area, n);
    }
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
      take(t, h, x, dw, null, n);
    }

    void take(double t, double h, double[][] x, double[][] dw, double @Nullable [] area, int n) {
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
        if (area != null) {
          process.diffusion(t, x, 1 - factor, slope, n);
          for (int c = 0; c < x.length; c++) {
            Rows.multiply(area, slope[c], slope[c], n);
            Rows.add(factor == 1 ? 2 : -2, slope[c], direction[c], n);
          }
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
