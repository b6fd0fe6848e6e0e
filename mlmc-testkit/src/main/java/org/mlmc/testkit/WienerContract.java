package org.mlmc.testkit;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Grid;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.Kind;

/** What a {@link Wiener} must do. */
public abstract class WienerContract extends ComponentContract<Wiener> {
  private static final int SAMPLES = 1 << 13;
  private static final int KEYS = 200;

  private record Source(
      Grid grid, int factors, int uniforms, boolean isCoarsest, long key, int capacity)
      implements Wiener.Source {}

  /** For subclasses. */
  protected WienerContract() {
    super(Kind.WIENER);
  }

  /**
   * On an uneven grid with two factors, its numbers have the moments of independent normal and
   * uniform ones.
   */
  @Test
  public void hasTheMomentsOfBrownianMotion() {
    double[] times =
        IntStream.rangeClosed(0, 37).mapToDouble(k -> 2.5 * Math.pow(k / 37.0, 1.5)).toArray();
    double[][] rows = standardised(new Source(Grid.of(times), 2, 3, true, 1, SAMPLES));
    Dependence dependence = resolved().wiener().orElseThrow().dependence(true);
    double[] product = new double[SAMPLES];
    // Antithetic pairs repeat their even moments, so the error is that of half as many samples.
    double error = Math.sqrt(2.0 / SAMPLES);
    for (int j = 0; j < rows.length; j++) {
      assertNear(0, Tally.of(rows[j]).mean(), error, "the mean of row " + j);
      for (int k = 0; k <= j; k++) {
        Rows.multiply(rows[j], rows[k], product, SAMPLES);
        // A few evenly spread points can do worse than random ones on some pairs of coordinates.
        Tally tally = Tally.of(dependence, product);
        assertNear(
            j == k ? 1 : 0,
            tally.mean(),
            Math.max(error, Math.sqrt(tally.varianceOfMean())),
            "the covariance of rows " + j + " and " + k);
      }
    }
  }

  /** The units that it declares independent give the true error of a mean. */
  @Test
  public void hasItsDependence() {
    Wiener wiener = resolved().wiener().orElseThrow();
    double[] means = new double[KEYS];
    double claimed = 0;
    for (int key = 0; key < KEYS; key++) {
      double[][] rows =
          standardised(
              wiener, new Source(Grid.of(0, 1, 2), 1, 0, true, RandomStream.key(0, key), 512));
      Tally tally =
          Tally.of(
              wiener.dependence(true),
              IntStream.range(0, 512)
                  .mapToDouble(i -> Math.abs(rows[0][i] - 0.5 * rows[1][i]))
                  .toArray());
      means[key] = tally.mean();
      claimed += tally.varianceOfMean() / KEYS;
    }
    assertNear(
        1,
        Tally.of(means).variance() / claimed,
        Math.sqrt(2.0 / KEYS),
        "the true variance of a mean over the estimated one");
  }

  /** Its levels telescope. */
  @Test
  public void telescopes() {
    assertTelescopes(job().with("scheme", "milstein").with("option.type", "asian"));
  }

  private double[][] standardised(Source source) {
    return standardised(resolved().wiener().orElseThrow(), source);
  }

  private static double[][] standardised(Wiener wiener, Source source) {
    int n = source.capacity();
    double[][] increments = new double[source.grid().steps() * source.factors()][n];
    double[][] uniforms = new double[source.uniforms()][n];
    wiener.sampler(source).fill(0, n, increments, uniforms);
    for (int row = 0; row < increments.length; row++) {
      Rows.scale(
          1 / Math.sqrt(source.grid().length(row / source.factors())),
          increments[row],
          increments[row],
          n);
    }
    for (double[] row : uniforms) {
      Assertions.assertTrue(
          Arrays.stream(row).allMatch(u -> u > 0 && u < 1),
          "a uniform number must be strictly between 0 and 1");
      Arrays.setAll(row, i -> Normal.quantile(row[i]));
    }
    return Stream.concat(Arrays.stream(increments), Arrays.stream(uniforms))
        .toArray(double[][]::new);
  }
}
