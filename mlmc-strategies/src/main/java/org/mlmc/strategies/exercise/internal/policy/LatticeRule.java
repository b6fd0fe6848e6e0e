package org.mlmc.strategies.exercise.internal.policy;

import java.util.Arrays;

/**
 * A rank-1 lattice: point j has the coordinates frac(offset + j g / size). The generator g is
 * chosen component by component, to minimise the worst error on smooth periodic functions.
 */
public final class LatticeRule {
  /** Each coordinate is taken to matter this much less than the one before. */
  private static final double DECAY = 0.5;

  final int size;
  private final int[] generator;

  public LatticeRule(int size, int dimension) {
    this.size = size;
    generator = new int[dimension];
    double[] products = new double[size];
    Arrays.fill(products, 1);
    for (int k = 0; k < dimension; k++) {
      double weight = Math.pow(DECAY, k);
      double least = Double.POSITIVE_INFINITY;
      for (int g = 1; g <= (k == 0 ? 1 : size / 2); g++) {
        double sum = 0;
        for (int j = 0; j < size; j++) {
          sum += products[j] * kernel(j * g % size, weight);
        }
        if (sum < least * (1 - 1e-12)) {
          least = sum;
          generator[k] = g;
        }
      }
      for (int j = 0; j < size; j++) {
        products[j] *= kernel(j * generator[k] % size, weight);
      }
    }
  }

  /** A coordinate of a point before its offset, from 0 to 1. */
  public double coordinate(int point, int coordinate) {
    return (double) (point * generator[coordinate] % size) / size;
  }

  /** out = frac(offsets + move), strictly between 0 and 1. */
  static void wrap(double[] offsets, double move, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double sum = offsets[i] + move;
      out[i] = 0x1p-53 + (1 - 0x1p-52) * (sum - Math.floor(sum));
    }
  }

  /** 1 + weight 2 pi^2 B_2(x), with Bernoulli's polynomial. */
  private double kernel(int numerator, double weight) {
    double x = (double) numerator / size;
    return 1 + weight * 2 * Math.PI * Math.PI * (x * x - x + 1.0 / 6);
  }
}
