package org.mlmc.api.estimator;

import java.util.Arrays;
import org.mlmc.api.wiener.Dependence;

/** The statistics of some samples of one quantity. It is immutable. */
public final class Tally {
  private static final int REPLICATES = Dependence.REPLICATES.stride();

  // The places in `sums`: central sums of powers, the same over pair means, and replicate sums.
  private static final int COUNT = 0;
  private static final int MEAN = 1;
  private static final int SQUARES = 2;
  private static final int CUBES = 3;
  private static final int FOURTHS = 4;
  private static final int GROUPS = 5;

  private final double[] sums;

  private Tally(double[] sums) {
    this.sums = sums;
  }

  /** The tally of independent samples. */
  public static Tally of(double... values) {
    return of(Dependence.INDEPENDENT, values);
  }

  /** The tally of a sampler's first samples. */
  public static Tally of(Dependence dependence, double... values) {
    Builder builder = new Builder(dependence);
    builder.add(0, values, values.length);
    return builder.build();
  }

  /** The tally that {@link #toArray} gave the numbers of. */
  public static Tally fromArray(double[] numbers) {
    if (Arrays.stream(Dependence.values()).noneMatch(d -> length(d) == numbers.length)) {
      throw new IllegalArgumentException("no tally has " + numbers.length + " numbers");
    }
    return new Tally(numbers.clone());
  }

  /**
   * The whole state: count, mean, and the central sums of squares, cubes and fourth powers; then
   * the central sum of squares of pair means, or each replicate's sum.
   */
  public double[] toArray() {
    return sums.clone();
  }

  /** The tally of these samples followed by the others. */
  public Tally merge(Tally other) {
    double[] merged = sums.clone();
    merge(merged, other.sums);
    return new Tally(merged);
  }

  /** The number of samples. */
  public long count() {
    return (long) sums[COUNT];
  }

  /** Their mean. */
  public double mean() {
    return sums[MEAN];
  }

  /** The variance of one sample, whatever the dependence between samples. */
  public double variance() {
    return count() > 1 ? sums[SQUARES] / (sums[COUNT] - 1) : 0;
  }

  /** The kurtosis of one sample: 3 if it is normal, and 0 if all samples are equal. */
  public double kurtosis() {
    return sums[FOURTHS] > 0 ? sums[COUNT] * (sums[FOURTHS] / sums[SQUARES] / sums[SQUARES]) : 0;
  }

  /** The unbiased estimate of the mean's variance, from the units that are independent. */
  public double varianceOfMean() {
    double n = sums[COUNT];
    if (sums.length == GROUPS || n <= 2) {
      return variance() / Math.max(n, 1);
    }
    if (sums.length == GROUPS + 1) {
      return sums[GROUPS] / (n / 2 - 1) / (n / 2);
    }
    double squares = 0;
    for (int r = 0; r < REPLICATES; r++) {
      double deviation = sums[GROUPS + r] * REPLICATES / n - mean();
      squares += deviation * deviation;
    }
    return squares / (REPLICATES - 1) / REPLICATES;
  }

  private static int length(Dependence dependence) {
    return GROUPS
        + switch (dependence) {
          case INDEPENDENT -> 0;
          case PAIRS -> 1;
          case REPLICATES -> REPLICATES;
        };
  }

  /** Pebay, "Formulas for robust, one-pass parallel computation of ... statistical moments". */
  private static void merge(double[] a, double[] b) {
    if (b[COUNT] == 0) {
      return;
    }
    double n = a[COUNT] + b[COUNT];
    double p = a[COUNT] / n;
    double q = b[COUNT] / n;
    double d = b[MEAN] - a[MEAN];
    double between = n * p * q * d * d;
    a[FOURTHS] +=
        b[FOURTHS]
            + between * d * d * (p * p - p * q + q * q)
            + 6 * d * d * (p * p * b[SQUARES] + q * q * a[SQUARES])
            + 4 * d * (p * b[CUBES] - q * a[CUBES]);
    a[CUBES] += b[CUBES] + between * d * (p - q) + 3 * d * (p * b[SQUARES] - q * a[SQUARES]);
    a[SQUARES] += b[SQUARES] + between;
    a[MEAN] += q * d;
    a[COUNT] = n;
    for (int k = GROUPS; k < a.length; k++) {
      a[k] += b[k];
    }
    if (a.length == GROUPS + 1) {
      a[GROUPS] += between / 2;
    }
  }

  /** Adds up blocks of samples without allocating. Not thread-safe. */
  public static final class Builder {
    private final Dependence dependence;
    private final double[] total;
    private final double[] block;

    /** An empty tally of samples with the given dependence. */
    public Builder(Dependence dependence) {
      this.dependence = dependence;
      total = new double[length(dependence)];
      block = new double[total.length];
    }

    /** Adds the first n values, which are the samples numbered from {@code first}. */
    public void add(long first, double[] values, int n) {
      if (n == 0) {
        return;
      }
      double mean = blockMean(values, n);
      double squares = 0;
      double cubes = 0;
      double fourths = 0;
      for (int i = 0; i < n; i++) {
        double d = values[i] - mean;
        double dd = d * d;
        squares += dd;
        cubes += dd * d;
        fourths += dd * dd;
      }
      Arrays.fill(block, 0);
      block[COUNT] = n;
      block[MEAN] = mean;
      block[SQUARES] = squares;
      block[CUBES] = cubes;
      block[FOURTHS] = fourths;
      if (dependence == Dependence.PAIRS) {
        for (int i = 0; i + 1 < n; i += 2) {
          double d = 0.5 * (values[i] + values[i + 1]) - mean;
          block[GROUPS] += d * d;
        }
      } else if (dependence == Dependence.REPLICATES) {
        int offset = (int) (first % REPLICATES);
        for (int i = 0; i < n; i++) {
          block[GROUPS + ((offset + i) & (REPLICATES - 1))] += values[i];
        }
      }
      merge(total, block);
    }

    /** The tally so far. */
    public Tally build() {
      return new Tally(total.clone());
    }

    /** The mean about the first value, so that equal values give exactly their value. */
    private static double blockMean(double[] values, int n) {
      double origin = values[0];
      double even = 0;
      double odd = n % 2 == 0 ? 0 : values[n - 1] - origin;
      for (int i = 0; i + 1 < n; i += 2) {
        even += values[i] - origin;
        odd += values[i + 1] - origin;
      }
      return origin + (even + odd) / n;
    }
  }
}
