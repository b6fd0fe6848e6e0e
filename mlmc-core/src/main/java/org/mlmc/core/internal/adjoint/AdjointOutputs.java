package org.mlmc.core.internal.adjoint;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Dependence;

/**
 * Turns a block's derivatives by the coefficients into outputs. Tallying each path of a thousand
 * outputs would cost more than the paths do. So a whole block is first averaged in 32 groups, one
 * for each replicate.
 */
public final class AdjointOutputs {
  public static final int GROUPS = Dependence.REPLICATES.stride();

  /** A row for each coefficient. */
  final double[][] bars;

  /** Room for a term of a correlation's derivative. */
  final double[] term;

  private final Adjoint adjoint;
  private final double[] work;

  /** The weights of the paths while the block is averaged in groups, and else null. */
  private @Nullable ObjIntConsumer<double[]> grouping;

  public AdjointOutputs(Adjoint adjoint, int capacity) {
    this.adjoint = adjoint;
    bars = new double[adjoint.coefficients().size()][];
    // The correlations are many, and their rows lie close together while they hold groups alone.
    Arrays.setAll(
        bars,
        place -> new double[place < adjoint.coefficients().firstCorrelation() ? capacity : GROUPS]);
    term = new double[capacity];
    work = new double[capacity];
  }

  /**
   * The tally of the samples whose groups of a size have a given tally of their means. Each group's
   * whole deviation counts as one sample's, which keeps the variance of the mean, and errs on the
   * safe side in the kurtosis.
   */
  public static Tally ungrouped(Tally means, int size, Dependence dependence) {
    double[] sums = means.toArray();
    sums[0] *= size;
    for (int k = 2; k < sums.length; k++) {
      sums[k] *= Math.pow(size, k <= 4 ? k : dependence == Dependence.PAIRS ? 2 : 1);
    }
    return Tally.fromArray(sums);
  }

  /** The rows of a sampled factor's numbers, up to the last that an output needs. */
  public double[][] factorBars() {
    int first = adjoint.coefficients().firstOfFactor();
    int end =
        adjoint.directions().values().stream()
            .flatMapToInt(direction -> Arrays.stream(direction.places()))
            .filter(place -> place < adjoint.coefficients().firstCorrelation())
            .map(place -> place + 1)
            .reduce(first, Math::max);
    return Arrays.copyOfRange(bars, first, end);
  }

  /**
   * Begins a block. With the paths' weights it is averaged in groups, and must have a power of two
   * of paths.
   */
  public void begin(@Nullable ObjIntConsumer<double[]> weights) {
    grouping = weights;
    int width = weights == null ? term.length : GROUPS;
    for (int place = adjoint.coefficients().firstCorrelation(); place < bars.length; place++) {
      if (bars[place].length != width) {
        bars[place] = new double[width];
      }
    }
  }

  /**
   * Adds {@link #term} to a correlation's row. There are too many for the cache, so it is averaged
   * at once if it may be.
   */
  void addTerm(int place, int n) {
    Rows.add(1, term, bars[place], average(term, n));
  }

  /** Writes the outputs of each path or group, and leaves the rows at zero. */
  public void write(double[][] samples, int n) {
    int plain = adjoint.coefficients().firstCorrelation();
    for (int place = 0; place < plain; place++) {
      average(bars[place], n);
    }
    int count = grouping == null ? n : GROUPS;
    adjoint
        .directions()
        .forEach(
            (output, direction) -> {
              Rows.fill(0, samples[output], count);
              for (int k = 0; k < direction.places().length; k++) {
                Rows.add(
                    direction.slopes()[k], bars[direction.places()[k]], samples[output], count);
              }
            });
    for (int place = 0; place < bars.length; place++) {
      Rows.fill(0, bars[place], place < plain ? n : count);
    }
  }

  /** Returns how many values the row then has. */
  private int average(double[] row, int n) {
    if (grouping == null) {
      return n;
    }
    grouping.accept(row, n);
    for (int half = n / 2; half >= GROUPS; half /= 2) {
      // HotSpot vectorises no loop that reads an array at two places.
      System.arraycopy(row, half, work, 0, half);
      Rows.combine(0.5, row, 0.5, work, row, half);
    }
    return GROUPS;
  }
}
