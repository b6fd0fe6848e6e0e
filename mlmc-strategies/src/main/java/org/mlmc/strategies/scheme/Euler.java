package org.mlmc.strategies.scheme;

import java.util.Optional;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.dynamics.StepRule;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/** X += drift h + sum over factors of diffusion_j dW_j. */
record Euler() implements Scheme {
  @Override
  public Stepper stepper(Process process, int capacity) {
    Optional<Model> model = process.capability(Model.class);
    if (model.isPresent()) {
      return model.get().stepper(StepRule.EULER, capacity);
    }
    int dimension = process.initialState().length;
    double[][] move = new double[dimension][capacity];
    double[][] field = new double[dimension][capacity];
    return (t, h, x, dw, uniforms, n) -> {
      process.drift(t, x, move, n);
      for (int factor = 0; factor < dw.length; factor++) {
        process.diffusion(t, x, factor, field, n);
        for (int c = 0; c < dimension; c++) {
          accumulate(factor == 0 ? h : 1, move[c], field[c], dw[factor], n);
        }
      }
      for (int c = 0; c < dimension; c++) {
        Rows.add(1, move[c], x[c], n);
      }
    };
  }

  @Override
  public Optional<Reversal> reversal(Process process) {
    return process.capability(Model.class).map(model -> model.reversal(StepRule.EULER));
  }

  /** sum = scale sum + x y. */
  static void accumulate(double scale, double[] sum, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = scale * sum[i] + x[i] * y[i];
    }
  }
}
