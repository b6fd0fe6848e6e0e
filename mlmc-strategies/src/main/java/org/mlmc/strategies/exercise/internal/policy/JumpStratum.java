package org.mlmc.strategies.exercise.internal.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.process.Jumps;

/**
 * The values of a step's first jump number at which there is a jump, found by bisection. Treating
 * them apart is right whatever they are, and pays if the guess is good.
 *
 * @param row which of the step's uniform numbers that is
 * @param chance their measure
 * @param isHigh whether they are the numbers next to 1, and not those next to 0
 */
public record JumpStratum(int row, double chance, boolean isHigh) {
  private static final double EDGE = 0x1p-50;
  private static final int HALVINGS = 50;

  /** Any value of the other jump numbers at which a jump has a size. */
  private static final double OTHERS = 0.7;

  /** The stratum of each step; empty for a step where there is none to be found. */
  public static List<Optional<JumpStratum>> of(Scenario scenario) {
    return IntStream.range(0, scenario.grid().steps())
        .mapToObj(step -> find(scenario, step))
        .toList();
  }

  /** Where a uniform number falls if it is squeezed into the stratum, or into the rest. */
  public double place(double u, boolean jumps) {
    double fromEdge = jumps ? chance * u : chance + (1 - chance) * u;
    return Math.max(0x1p-53, Math.min(1 - 0x1p-53, isHigh ? 1 - fromEdge : fromEdge));
  }

  private static Optional<JumpStratum> find(Scenario scenario, int step) {
    if (!(scenario.process() instanceof Jumps model) || model.jumpUniforms() == 0) {
      return Optional.empty();
    }
    Jumps.Sizes sizes = model.jumpSizes();
    double[][] uniforms = new double[model.jumpUniforms()][];
    Arrays.setAll(uniforms, k -> new double[] {OTHERS});
    java.util.function.DoublePredicate jumps =
        u -> {
          double[] size = new double[1];
          uniforms[0][0] = u;
          sizes.add(scenario.grid().time(step), scenario.grid().length(step), uniforms, size, 1);
          return size[0] != 0;
        };
    boolean isHigh = jumps.test(1 - EDGE);
    if (isHigh == jumps.test(EDGE)) {
      return Optional.empty();
    }
    double inside = EDGE;
    double outside = 1 - EDGE;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (inside + outside) / 2;
      boolean isInside = jumps.test(isHigh ? 1 - middle : middle);
      inside = isInside ? middle : inside;
      outside = isInside ? outside : middle;
    }
    return Optional.of(new JumpStratum(scenario.uniforms() - uniforms.length, outside, isHigh));
  }
}
