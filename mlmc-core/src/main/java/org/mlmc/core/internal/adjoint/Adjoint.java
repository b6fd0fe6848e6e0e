package org.mlmc.core.internal.adjoint;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlmc.core.internal.layout.Smoothing;

/**
 * The outputs that come from the adjoint.
 *
 * @param passes the weight of the derivatives under each smoothing
 * @param directions by output, how the coefficients move with its parameter
 */
public record Adjoint(
    Coefficients coefficients, Map<Smoothing, Double> passes, Map<Integer, Direction> directions) {
  /** The way back costs about as much as so many paths. */
  public static final int COST = 2;

  /** The derivatives of those coefficients that have one. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Direction(int[] places, double[] slopes) {
    /** From the coefficients at two values of the parameter that are so far apart. */
    public static Direction between(double[] low, double[] high, double distance) {
      int[] places = IntStream.range(0, low.length).filter(k -> low[k] != high[k]).toArray();
      return new Direction(
          places, Arrays.stream(places).mapToDouble(k -> (high[k] - low[k]) / distance).toArray());
    }
  }
}
