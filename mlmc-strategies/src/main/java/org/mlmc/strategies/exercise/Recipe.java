package org.mlmc.strategies.exercise;

import org.mlmc.api.estimator.Method;
import org.mlmc.strategies.exercise.internal.policy.Effort;
import org.mlmc.strategies.exercise.internal.policy.ExerciseGrids;

/**
 * All that fixes the bounds on one grid, beside the job. Its text names them on workers and in
 * checkpoints.
 *
 * @param timeScale see {@link ExerciseGrids}
 * @param grade see {@link Effort}
 */
record Recipe(int level, int grade, double timeScale, double bumpScale, Method.Outputs outputs) {
  /** Raised whenever the same recipe would give other samples. */
  private static final String VERSION = "bounds-1";

  static Recipe parse(String text) {
    String[] parts = text.split(",", -1);
    return new Recipe(
        Integer.parseInt(parts[1]),
        Integer.parseInt(parts[2]),
        Double.parseDouble(parts[3]),
        Double.parseDouble(parts[4]),
        Method.Outputs.valueOf(parts[5].replace('-', '_')));
  }

  Recipe onLevel(int value) {
    return new Recipe(value, grade, timeScale, bumpScale, outputs);
  }

  Recipe withGrade(int value) {
    return new Recipe(level, value, timeScale, bumpScale, outputs);
  }

  Recipe withBumpScale(double value) {
    return new Recipe(level, grade, timeScale, value, outputs);
  }

  Recipe withOutputs(Method.Outputs value) {
    return new Recipe(level, grade, timeScale, bumpScale, value);
  }

  /** The method whose scenarios these bounds need. */
  Method method() {
    return Method.plain().withBumpScale(bumpScale).withOutputs(outputs);
  }

  @Override
  public String toString() {
    return String.join(
        ",",
        VERSION,
        Integer.toString(level),
        Integer.toString(grade),
        Double.toHexString(timeScale),
        Double.toHexString(bumpScale),
        outputs.name().replace('_', '-'));
  }
}
