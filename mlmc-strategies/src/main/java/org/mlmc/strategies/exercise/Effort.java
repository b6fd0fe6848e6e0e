package org.mlmc.strategies.exercise;

import org.mlmc.api.estimator.Scenario;

/**
 * How hard a policy is fitted and bounded. It rises only if the bounds are too far apart, and has a
 * ceiling, so memory does not grow with the tolerance.
 *
 * @param grade from 0 to {@link #HIGHEST}
 */
record Effort(int grade, Scenario scenario, boolean certain) {
  static final int HIGHEST = 2;

  /** The bytes that the regression's paths may take. */
  private static final long MEMORY = 48L << 20;

  /** The steps between the stored states from which the regression's paths are made again. */
  int segment() {
    return (int) Math.ceil(Math.sqrt(Math.max(1, scenario.grid().steps())));
  }

  int trainingBlocks() {
    long rows = (2L * segment() + 3) * scenario.process().initialState().length + 2;
    long wanted = certain ? 2 : (isScalar() ? 16 : 32) << grade;
    return (int) Math.max(2, Math.min(wanted, MEMORY / (rows * Valuer.BLOCK * Double.BYTES)));
  }

  int resolution() {
    return 8 + 3 * grade;
  }

  /** Long steps need more branches, since the value is then far from quadratic over one. */
  int pairs() {
    int steps = Math.max(1, scenario.grid().steps());
    int usual = Math.max(2, Math.min(16, 128 / steps)) * (isScalar() ? 1 : 2);
    return certain ? 1 : usual << (3 * grade / 2);
  }

  private boolean isScalar() {
    return scenario.process().factors() + scenario.uniforms() == 1;
  }
}
