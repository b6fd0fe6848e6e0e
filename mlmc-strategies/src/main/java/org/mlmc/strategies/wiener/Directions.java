package org.mlmc.strategies.wiener;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Direction numbers of digital nets, by coordinate and bit, with their 32 bits in reverse order.
 */
final class Directions {
  private static final int FEW = 32;
  private static final int ALL = 1000;

  private Directions() {}

  static int[] vanDerCorput() {
    return IntStream.range(0, Integer.SIZE).map(bit -> 1 << bit).toArray();
  }

  /** The first coordinates of Sobol's sequence: as many as asked for, or all that there are. */
  static int[][] sobol(int dimension) {
    return Arrays.copyOf(dimension <= FEW ? Few.NUMBERS : All.NUMBERS, Math.min(dimension, ALL));
  }

  private static int[][] read(int dimension) {
    SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension);
    int[][] numbers = new int[dimension][Integer.SIZE - 1];
    for (int bit = 0; bit < Integer.SIZE - 1; bit++) {
      // The generator runs in Gray-code order, where point 2^(k+1) - 1 is direction number k.
      double[] point = generator.skipTo((int) ((2L << bit) - 1));
      for (int coordinate = 0; coordinate < dimension; coordinate++) {
        numbers[coordinate][bit] = Integer.reverse((int) (long) (point[coordinate] * 0x1p32));
      }
    }
    return numbers;
  }

  /** Loaded on first use, so that a small job does not read all of the table. */
  private static final class Few {
    static final int[][] NUMBERS = read(FEW);
  }

  private static final class All {
    static final int[][] NUMBERS = read(ALL);
  }
}
