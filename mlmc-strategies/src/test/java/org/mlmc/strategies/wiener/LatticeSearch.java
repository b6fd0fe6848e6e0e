package org.mlmc.strategies.wiener;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Constructs the lattice's generating vector, component by component. Each component is the best of
 * some random odd candidates: the one whose worst-case error in a weighted Korobov space is
 * smallest, relative to the best candidate's, at the worst of the sizes 2^4 to 2^20.
 *
 * <p>It needs only the JDK: {@code java LatticeSearch.java > generating-vector.txt}.
 */
final class LatticeSearch {
  private static final int SMALLEST = 4;
  private static final int LARGEST = 20;
  private static final int POINTS = 1 << LARGEST;
  private static final int DIMENSION = 256;

  private LatticeSearch() {}

  public static void main(String[] arguments) {
    System.out.println(
        "# The generating vector of the extensible lattice, as LatticeSearch prints it.");
    Arrays.stream(search(DIMENSION)).forEach(System.out::println);
  }

  static long[] search(int dimension) {
    java.util.Random random = new java.util.Random(0);
    // In radical-inverse order, the first 2^m points are the lattice of that size.
    int[] points = IntStream.range(0, POINTS).map(Integer::reverse).toArray();
    double[] products = new double[POINTS];
    Arrays.fill(products, 1);
    long[] vector = new long[dimension];
    for (int j = 0; j < dimension; j++) {
      double weight = 2.0 / ((j + 1) * (j + 1));
      int[] candidates =
          j == 0 ? new int[] {1} : random.ints(j < 32 ? 384 : 48).map(z -> z >>> 1 | 1).toArray();
      double[][] errors =
          Arrays.stream(candidates)
              .mapToObj(z -> errors(points, products, z, weight))
              .toArray(double[][]::new);
      int chosen = candidates[best(errors)];
      Arrays.setAll(products, k -> products[k] * factor(points[k] * chosen, weight));
      vector[j] = chosen;
    }
    return vector;
  }

  /** 1 + weight times pi^2 B2(x), where x is a fraction of 2^32. */
  private static double factor(int position, double weight) {
    double x = Math.abs(position * 0x1p-32);
    return 1 + weight * Math.PI * Math.PI * (x * x - x + 1.0 / 6);
  }

  private static double[] errors(int[] points, double[] products, int candidate, double weight) {
    double[] errors = new double[LARGEST + 1];
    double sum = 0;
    int k = 0;
    for (int m = SMALLEST; m <= LARGEST; m++) {
      for (; k < 1 << m; k++) {
        sum += products[k] * factor(points[k] * candidate, weight) - 1;
      }
      errors[m] = sum / k;
    }
    return errors;
  }

  private static int best(double[][] errors) {
    double[] worstRatios = new double[errors.length];
    for (int m = SMALLEST; m <= LARGEST; m++) {
      int size = m;
      double least = Arrays.stream(errors).mapToDouble(row -> row[size]).min().orElseThrow();
      Arrays.setAll(worstRatios, c -> Math.max(worstRatios[c], errors[c][size] / least));
    }
    return IntStream.range(0, errors.length)
        .boxed()
        .min(Comparator.comparingDouble(c -> worstRatios[c]))
        .orElseThrow();
  }
}
