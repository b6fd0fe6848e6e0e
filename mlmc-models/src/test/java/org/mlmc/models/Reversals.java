package org.mlmc.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.dynamics.StepRule;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Stepper;

/** Holds a hand-written step and its adjoint to those that equations give, path by path. */
public final class Reversals {
  private static final int PATHS = 40;

  private Reversals() {}

  /** Both are of one log price near ln 100, and have their coefficients in the same order. */
  public static void assertSame(Stepper stepper, Reversal.Steps steps, Model model, StepRule rule) {
    double[][] written = run(stepper, steps);
    double[][] derived =
        run(model.stepper(rule, PATHS), model.reversal(rule).parts().get(0).steps());
    assertThat(written.length).isEqualTo(derived.length);
    for (int k = 0; k < written.length; k++) {
      assertThat(written[k]).as("row %d", k).containsExactly(derived[k], within(1e-11));
    }
  }

  private static double[][] run(Stepper stepper, Reversal.Steps steps) {
    Random random = new Random(1);
    double[][] x = {random.doubles(PATHS, 4.2, 5).toArray()};
    Supplier<double[][]> row = () -> new double[][] {random.doubles(PATHS, -1, 1).toArray()};
    double[][] dw = row.get();
    Reversal.Bars bars =
        new Reversal.Bars(
            row.get(),
            row.get(),
            row.get(),
            new double[steps.coefficients(0).length][PATHS],
            new double[1][PATHS]);
    steps.reverser(PATHS).retreat(0.1, 0.25, x, dw, bars, PATHS);
    stepper.advance(0.1, 0.25, x, dw, new double[0][], PATHS);
    return Stream.of(x, bars.state(), bars.increments(), bars.coefficients())
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }
}
