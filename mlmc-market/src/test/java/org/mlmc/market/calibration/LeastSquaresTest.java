package org.mlmc.market.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  private static final Range ANY = new Range(-1, 1);

  @Test
  void aSearchWithoutSomeSlopeHasNoEnd() {
    assertThat(
            search(x -> x[1] == 0 ? Optional.of(new double[] {x[0] - 1, 1}) : Optional.empty())
                .search(9))
        .isEmpty();
    assertThat(search(x -> Optional.of(new double[] {1, 1})).search(9)).isEmpty();
  }

  /** Neither parameter gains by itself, but both together take off all. */
  @Test
  void aSearchThatIsHeldUpInAValleyKnowsWhatIsLeft() {
    LeastSquares search =
        search(
            x ->
                Optional.of(new double[] {1000 * (x[0] - x[1]), x[0] + x[1] - 1})
                    .filter(errors -> x[0] == 0 || x[1] == 0));
    assertThat(search.search(9).orElseThrow().gain()).isCloseTo(1, within(1e-3));
  }

  private static LeastSquares search(Function<double[], Optional<double[]>> errors) {
    return new LeastSquares(
        errors, 2, List.of(ANY, ANY), new double[2], new LeastSquares.Precision(1e-6, 1e-18));
  }
}
