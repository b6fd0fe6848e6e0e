package org.mlmc.market.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The errors near a place as their slopes foretell them, and the steps that lessen them. */
final class LinearModel {
  /** The least damping, as a share of the slopes' squares, that rounding leaves any meaning. */
  private static final double LEAST_DAMPING = 1e-14;

  /** The damping doubles so often, which takes a step from Gauss and Newton's down to nothing. */
  private static final int DOUBLINGS = 90;

  /** A step, and what it should take off the sum of squares. */
  record Step(RealVector change, double gain) {}

  private final List<Range> ranges;
  private final RealVector place;
  private final RealMatrix curvature;
  private final RealVector descent;
  private final List<Step> steps;

  /** The slopes must not all be zero. */
  LinearModel(List<Range> ranges, RealVector place, double[] errors, RealMatrix slopes) {
    this.ranges = ranges;
    this.place = place;
    curvature = slopes.transpose().multiply(slopes);
    descent = slopes.preMultiply(new ArrayRealVector(errors)).mapMultiply(-1);
    steps =
        IntStream.range(0, DOUBLINGS)
            .mapToObj(k -> damped(Math.scalb(LEAST_DAMPING * curvature.getTrace(), k)))
            .toList();
  }

  /** The best step within the ranges that moves no parameter by more than a radius. */
  Step within(double radius) {
    return steps.stream()
        .filter(step -> step.change().getLInfNorm() <= radius)
        .max(Comparator.comparingDouble(Step::gain))
        .orElseGet(() -> new Step(new ArrayRealVector(ranges.size()), 0));
  }

  /** A parameter that would leave its range is held on its end, and the others are found again. */
  private Step damped(double damping) {
    int size = ranges.size();
    RealMatrix system = curvature.copy();
    RealVector wanted = descent.copy();
    boolean[] isHeld = new boolean[size];
    for (int k = 0; k < size; k++) {
      system.addToEntry(k, k, damping);
    }
    while (true) {
      RealVector change = new LUDecomposition(system, 0).getSolver().solve(wanted);
      int leaving = -1;
      double soonest = 1;
      for (int k = 0; k < size; k++) {
        double to = place.getEntry(k) + change.getEntry(k);
        double end = ranges.get(k).clamp(to);
        double share = (end - place.getEntry(k)) / change.getEntry(k);
        if (!isHeld[k] && end != to && share < soonest) {
          leaving = k;
          soonest = share;
        }
      }
      if (leaving < 0) {
        return new Step(
            change, change.dotProduct(descent.mapMultiply(2).subtract(curvature.operate(change))));
      }
      isHeld[leaving] = true;
      system.setRow(leaving, new double[size]);
      system.setEntry(leaving, leaving, 1);
      wanted.setEntry(leaving, soonest * change.getEntry(leaving));
    }
  }
}
