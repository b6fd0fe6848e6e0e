package org.mlmc.core.internal.greeks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A finite difference.
 *
 * @param size the bump, whose sign is the side that a one-sided difference takes
 */
record Stencil(double size, Shape shape) {
  /** The weights of the prices at consecutive multiples of the bump, for both derivatives. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
  enum Shape {
    CENTRAL(2, -1, 2, List.of(-1, 0, 1), List.of(2, -4, 2)),
    ONE_SIDED(2, 0, 2, List.of(-3, 4, -1), List.of(4, -10, 8, -2)),
    WIDE(4, -2, 12, List.of(1, -8, 0, 8, -1), List.of(-1, 16, -30, 16, -1));

    private final int order;
    private final int lowest;
    private final double divisor;
    private final List<Integer> first;
    private final List<Integer> second;

    Shape(int order, int lowest, double divisor, List<Integer> first, List<Integer> second) {
      this.order = order;
      this.lowest = lowest;
      this.divisor = divisor;
      this.first = first;
      this.second = second;
    }
  }

  /** The share of the change from this bump to one twice as large that is this one's error. */
  double errorShare() {
    return 1.0 / ((1 << shape.order) - 1);
  }

  /** The weight of the price at each move, with the bump scaled; none if there is no bump. */
  Map<Double, Double> weights(boolean secondDerivative, double scale) {
    double bump = scale * size;
    List<Integer> numerators = secondDerivative ? shape.second : shape.first;
    Map<Double, Double> weights = new TreeMap<>();
    for (int k = 0; k < numerators.size() && bump != 0; k++) {
      weights.put(
          (shape.lowest + k) * bump,
          numerators.get(k) / shape.divisor / (secondDerivative ? bump * bump : bump));
    }
    return weights;
  }
}
