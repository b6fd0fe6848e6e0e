package org.mlmc.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Value;

class RootSearchTest {
  private static final double TOLERANCE = 1e-3;

  /** The roots are 0.11 e^-0.3 and 0.11 e^0.3. */
  @Test
  void findsTheNearerRootOfAHumpFromAnyStart() {
    double low = 0.11 * Math.exp(-0.3);
    double high = 0.11 * Math.exp(0.3);
    for (double start = 0.01; start < 3; start *= 1.03) {
      RootSearch.Root root = hump(5 * Math.exp(-0.09)).solve(start, 5);
      assertThat(root.x())
          .as("from %s", start)
          .isCloseTo(start < (low + high) / 2 ? low : high, within(4 * root.error()));
    }
  }

  @Test
  void aHumpThatFallsShortHasNoRoot() {
    assertThatThrownBy(() -> hump(5.5).solve(0.25, 5))
        .isInstanceOf(RootSearch.NoRootException.class);
  }

  private static RootSearch hump(double goal) {
    return new RootSearch(
        (x, asked) ->
            x > 0
                ? Optional.of(
                    new Value(
                        5 * Math.exp(-Math.pow(Math.log(x / 0.11), 2)) - goal,
                        TOLERANCE,
                        OptionalDouble.empty()))
                : Optional.empty(),
        TOLERANCE);
  }
}
