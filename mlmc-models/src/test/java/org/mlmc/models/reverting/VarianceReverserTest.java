package org.mlmc.models.reverting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Grid;
import org.mlmc.models.market.Market;

/** The adjoint of fine and coarse paths, beside differences on the same random numbers. */
class VarianceReverserTest {
  private static final Grid GRID = Grid.of(0, 0.1, 0.25, 0.5, 0.6, 1.3);
  private static final int[][] WALKS = {{0, 1, 2, 3, 4, 5}, {0, 2, 3, 5}};
  private static final int PATHS = 64;

  // A walk is worth its log price, and these times its residual shock and that shock's variance.
  private static final double ON_SHOCK = -0.4;
  private static final double ON_VARIANCE = 1.7;

  @ParameterizedTest
  @CsvSource({
    "0.04, -0.7, 1.5, 0.05, 0.3, 2",
    "0.04, -0.7, 1.5, 0.05, 0.3, 1",
    "0.005, 0.9, 0.3, 0.2, 0.34, 2",
    "0.09, 0, 6, 0.04, 0.01, 2"
  })
  void eachPathsDerivativesAreThoseOfDifferences(
      double v0, double rho, double kappa, double theta, double sigma, int factors) {
    double[] numbers = {v0, rho, kappa, theta, sigma};
    Random random = new Random(1);
    double[][] increments = new double[GRID.steps() * factors][PATHS];
    for (int k = 0; k < increments.length; k++) {
      double root = Math.sqrt(GRID.length(k / factors));
      Arrays.setAll(increments[k], i -> root * random.nextGaussian());
    }
    double[][] bars = derivatives(numbers, increments, numbers.length);
    assertThat(derivatives(numbers, increments, 1)[0]).isEqualTo(bars[0]);
    for (int place = 0; place < numbers.length; place++) {
      double step = 1e-4 * Math.max(0.01, Math.abs(numbers[place]));
      double[] moved = numbers.clone();
      moved[place] += step;
      double[] high = values(coupler(moved), increments);
      moved[place] -= 2 * step;
      double[] low = values(coupler(moved), increments);
      for (int i = 0; i < PATHS; i++) {
        double expected = (high[i] - low[i]) / (2 * step);
        assertThat(bars[place][i])
            .as("number %d, path %d", place, i)
            .isCloseTo(expected, within(1e-3 * (1 + Math.abs(expected))));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"-0.7, 0.3, 5", "-0.7, 0.4, 0", "-1, 0.3, 0"})
  void noneIsOfferedWhereAVarianceCanVanish(double rho, double sigma, int count) {
    assertThat(
            new ExactVariance()
                .reversibleNumbers(model(new double[] {0.04, rho, 1.5, 0.05, sigma})))
        .hasSize(count);
  }

  /** Those of the second of two blocks, so that nothing may be left over from the first. */
  private static double[][] derivatives(double[] numbers, double[][] increments, int count) {
    double[][] bars = new double[count][PATHS];
    ConditionalScheme.Coupler coupler = coupler(numbers);
    ConditionalScheme.Reverser reverser = coupler.reverser(bars).orElseThrow();
    for (int block = 0; block < 2; block++) {
      Arrays.stream(bars).forEach(row -> Arrays.fill(row, 0));
      values(coupler, increments);
      for (int[] nodes : WALKS) {
        for (int k = nodes.length - 1; k > 0; k--) {
          reverser.retreat(nodes[k - 1], nodes[k], row(1), row(ON_SHOCK), row(ON_VARIANCE), PATHS);
        }
      }
      reverser.finish(increments, PATHS);
    }
    return bars;
  }

  private static double[] values(ConditionalScheme.Coupler coupler, double[][] increments) {
    double[][] state = new double[2][PATHS];
    coupler.simulate(increments, PATHS);
    for (int[] nodes : WALKS) {
      for (int k = 1; k < nodes.length; k++) {
        coupler.advance(nodes[k - 1], nodes[k], state, PATHS);
        Rows.add(ON_SHOCK, coupler.residualShock(), state[0], PATHS);
        Rows.add(ON_VARIANCE, coupler.residualVariance(), state[0], PATHS);
      }
    }
    return state[0];
  }

  private static ConditionalScheme.Coupler coupler(double[] numbers) {
    return new ExactVariance().coupler(model(numbers), GRID, PATHS);
  }

  private static Heston model(double[] numbers) {
    return new Heston(
        Market.of(100, 0.03),
        numbers[0],
        new Reversion(numbers[2], numbers[3], numbers[4]),
        numbers[1]);
  }

  private static double[] row(double value) {
    double[] row = new double[PATHS];
    Arrays.fill(row, value);
    return row;
  }
}
