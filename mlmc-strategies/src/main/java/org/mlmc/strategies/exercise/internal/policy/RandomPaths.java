package org.mlmc.strategies.exercise.internal.policy;

import java.util.function.Consumer;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;

/** Moves blocks of paths on pseudo-random numbers, for a fit. It belongs to one thread. */
final class RandomPaths {
  private static final int BLOCK = Valuer.BLOCK;

  private final Grid grid;
  private final Stepper stepper;
  private final RandomStream random = new RandomStream(0);
  private final double[][] dw;
  private final double[][] uniforms;

  RandomPaths(Scenario scenario) {
    grid = scenario.grid();
    stepper = scenario.stepper(BLOCK);
    dw = new double[scenario.process().factors()][BLOCK];
    uniforms = new double[scenario.uniforms()][BLOCK];
  }

  /** Moves the paths over a step, on the random numbers of a key. */
  void advance(int step, long key, double[][] x) {
    advance(step, key, x, drawn -> {});
  }

  /** The same, after the step's uniform numbers have been changed. */
  void advance(int step, long key, double[][] x, Consumer<double[][]> change) {
    random.restart(RandomStream.key(key, 2L * step));
    for (double[] row : dw) {
      random.normals(row, BLOCK, Math.sqrt(grid.length(step)));
    }
    for (double[] row : uniforms) {
      random.uniforms(row, BLOCK);
    }
    change.accept(uniforms);
    stepper.advance(grid.time(step), grid.length(step), x, dw, uniforms, BLOCK);
  }

  /** Fills rows with uniform numbers that {@link #advance} never uses. */
  void offsets(int step, long key, double[][] out) {
    random.restart(RandomStream.key(key, 2L * step + 1));
    for (double[] row : out) {
      random.uniforms(row, BLOCK);
    }
  }
}
