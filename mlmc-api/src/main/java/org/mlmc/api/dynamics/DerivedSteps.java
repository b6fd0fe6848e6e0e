package org.mlmc.api.dynamics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.mlmc.api.expression.Runner;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Stepper;

/** A model's steps under a rule, and their adjoint. */
record DerivedSteps(Model model, Form form, StepRule rule) implements Reversal.Steps {
  Stepper stepper(int capacity) {
    Runner runner = form.formula(rule, derivation -> derivation.step(rule)).runner(capacity);
    double[][] rows = new double[form.size + form.factors][];
    return (t, h, x, dw, uniforms, n) -> {
      System.arraycopy(x, 0, rows, 0, form.size);
      System.arraycopy(dw, 0, rows, form.size, form.factors);
      runner.run(rows, model.numbers(t, h), x, n);
    };
  }

  @Override
  public double[] coefficients(double t) {
    return form.coefficientKeys.stream().mapToDouble(key -> model.value(key, t)).toArray();
  }

  @Override
  public Reversal.Reverser reverser(int capacity) {
    Map<List<Boolean>, Runner> runners = new HashMap<>();
    return (t, h, x, dw, bars, n) -> {
      Runner runner =
          runners.computeIfAbsent(
              List.of(
                  bars.drifts().length > 0,
                  bars.variances().length > 0,
                  bars.increments().length > 0),
              has ->
                  form.formula(
                          List.of(rule, has),
                          derivation ->
                              derivation.reverse(
                                  rule, has.get(0), has.get(1), has.get(2), form.coefficientKeys))
                      .runner(capacity));
      runner.run(
          joined(bars.state(), bars.drifts(), bars.variances(), x, dw),
          model.numbers(t, h),
          joined(bars.state(), bars.increments(), bars.coefficients()),
          n);
    };
  }

  @Override
  public Optional<String> objection(double maturity) {
    if (form.compares) {
      return Optional.of("the model's coefficients jump at a comparison");
    }
    return Optional.of("paths can reach zero, where their derivatives have heavy tails")
        .filter(reason -> model.reachesZero(maturity));
  }

  @Override
  public OptionalInt discounting() {
    return model.discounting();
  }

  static double[][] joined(double[][]... groups) {
    int count = 0;
    for (double[][] group : groups) {
      count += group.length;
    }
    double[][] all = new double[count][];
    count = 0;
    for (double[][] group : groups) {
      System.arraycopy(group, 0, all, count, group.length);
      count += group.length;
    }
    return all;
  }
}
