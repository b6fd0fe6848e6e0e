package org.mlmc.core.kernel;

import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.wiener.Dependence;

/**
 * Turns a block's derivatives by the coefficients into outputs. Tallying each path of a thousand
 * outputs would cost more than the paths do. So a whole block is first averaged in 32 groups, one
 * for each replicate.
 */
final class AdjointOutputs {
  static final int GROUPS = Dependence.REPLICATES.stride();

  /** A row for each coefficient. */
  final double[][] bars;

  private final Adjoint adjoint;

  AdjointOutputs(Adjoint adjoint, int capacity) {
    this.adjoint = adjoint;
    bars = new double[adjoint.coefficients().size()][capacity];
  }

  /**
   * The tally of the samples whose groups of a size have a given tally of their means. Each group's
   * whole deviation counts as one sample's, which keeps the variance of the mean, and errs on the
   * safe side in the kurtosis.
   */
  static Tally ungrouped(Tally means, int size, Dependence dependence) {
    double[] sums = means.toArray();
    sums[0] *= size;
    for (int k = 2; k < sums.length; k++) {
      sums[k] *= Math.pow(size, k <= 4 ? k : dependence == Dependence.PAIRS ? 2 : 1);
    }
    return Tally.fromArray(sums);
  }

  void clear(int n) {
    for (double[] row : bars) {
      Rows.fill(0, row, n);
    }
  }

  /** Writes each path's outputs. */
  void write(double[][] samples, int n) {
    adjoint
        .directions()
        .forEach(
            (output, direction) -> {
              Rows.fill(0, samples[output], n);
              for (int k = 0; k < direction.places().length; k++) {
                Rows.add(direction.slopes()[k], bars[direction.places()[k]], samples[output], n);
              }
            });
  }

  /** Writes each group's outputs, for a power of two of paths. */
  void writeGroups(ImportanceSampling importance, double[][] samples, double[] work, int n) {
    for (double[] row : bars) {
      importance.weigh(row, n);
      for (int half = n / 2; half >= GROUPS; half /= 2) {
        // HotSpot vectorises no loop that reads an array at two places.
        System.arraycopy(row, half, work, 0, half);
        Rows.combine(0.5, row, 0.5, work, row, half);
      }
    }
    write(samples, GROUPS);
  }
}
