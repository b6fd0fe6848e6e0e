package org.mlmc.market.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Levenberg and Marquardt's method within ranges. It always holds the best values so far, so the
 * function of the errors may end the search by throwing.
 */
final class LeastSquares {
  /** Only a bound on the work: a fit along a flat valley takes some dozens. */
  private static final int MOST_ITERATIONS = 300;

  /** On a range's scale, slopes are trusted no further than this. */
  private static final double WIDEST = 1;

  /** A long first step often ends where some parameters have no effect, such as on no jumps. */
  private static final double FIRST_RADIUS = 0.25;

  /** The region widens if a step gains this share of what was foretold, and else narrows. */
  private static final double AS_FORETOLD = 0.5;

  /** Strides of a factor e reach 160,000 times the start, which is more than any spot^beta. */
  private static final int MOST_STRIDES = 12;

  /** Strides go on over a plateau, where the sum of squares wavers by less than this factor. */
  private static final double LEVEL = 1.01;

  /**
   * How exact the errors are.
   *
   * @param nudge the step of a finite difference on a range's scale
   * @param leastGain what a step must promise to take off the sum of squares
   */
  record Precision(double nudge, double leastGain) {}

  /**
   * Where the search ended.
   *
   * @param slopes the derivative of each error by each parameter
   * @param gain what all the parameters together could still take off the sum of squares
   */
  record End(RealMatrix slopes, double gain) {}

  private final Function<double[], Optional<double[]>> errors;
  private final List<Range> ranges;
  private final Precision precision;
  private RealVector place;
  private double[] residuals;

  /** Until there are errors, they are NaN. */
  LeastSquares(
      Function<double[], Optional<double[]>> errors,
      int count,
      List<Range> ranges,
      double[] start,
      Precision precision) {
    this.errors = errors;
    this.ranges = ranges;
    this.precision = precision;
    place =
        new ArrayRealVector(
            IntStream.range(0, start.length)
                .mapToDouble(k -> ranges.get(k).start(start[k]))
                .toArray());
    residuals = new double[count];
    Arrays.fill(residuals, Double.NaN);
  }

  double[] values() {
    return values(place);
  }

  double[] residuals() {
    return residuals;
  }

  /**
   * Searches for the least sum of squares. It is empty if it came to where it has no slopes.
   *
   * @param far a sum of squares beyond which an end is taken for a plateau, and left in strides
   */
  Optional<End> search(double far) {
    if (Double.isInfinite(visit(place))) {
      return Optional.empty();
    }
    Optional<End> end = followSlopes();
    double before = sumOfSquares();
    if (before > far) {
      stride();
    }
    return sumOfSquares() < before ? followSlopes() : end;
  }

  private Optional<End> followSlopes() {
    double radius = FIRST_RADIUS;
    for (int iteration = 0; ; iteration++) {
      Optional<RealMatrix> slopes = slopes();
      if (slopes.isEmpty()) {
        return Optional.empty();
      }
      LinearModel model = new LinearModel(ranges, place, residuals, slopes.get());
      radius = iteration < MOST_ITERATIONS ? descend(model, radius) : 0;
      if (radius == 0) {
        RealMatrix byValue = slopes.get().copy();
        for (int k = 0; k < ranges.size(); k++) {
          byValue.setColumnVector(
              k, byValue.getColumnVector(k).mapDivide(ranges.get(k).slope(place.getEntry(k))));
        }
        return Optional.of(new End(byValue, model.within(WIDEST).gain()));
      }
    }
  }

  /** Takes one step that gains, and returns the radius for the next; 0 if there is no such step. */
  private double descend(LinearModel model, double radius) {
    double before = sumOfSquares();
    LinearModel.Step step = model.within(radius);
    while (step.gain() > precision.leastGain()) {
      double length = step.change().getLInfNorm();
      double gain = before - visit(place.add(step.change()));
      if (gain > 0) {
        return gain > AS_FORETOLD * step.gain()
            ? Math.min(WIDEST, Math.max(radius, 3 * length))
            : length / 2;
      }
      step = model.within(length / 4);
    }
    return 0;
  }

  /**
   * Moves the one parameter that helps most, in long strides. Far from the quotes a model's prices
   * are lost in rounding or have no paths, and its slopes say nothing.
   */
  private void stride() {
    RealVector from = place;
    double first = sumOfSquares();
    for (int k = 0; k < ranges.size(); k++) {
      for (double stride : new double[] {WIDEST, -WIDEST}) {
        double least = first;
        for (int count = 1; count <= MOST_STRIDES; count++) {
          RealVector next = moved(from, k, count * stride);
          // An end is no place to start from.
          double sum = isWithin(next, k) ? visit(next) : Double.POSITIVE_INFINITY;
          if (sum > LEVEL * least) {
            break;
          }
          least = Math.min(least, sum);
        }
      }
    }
  }

  /** The sum of squares at a place, which is kept if it is the best; infinite if there is none. */
  private double visit(RealVector at) {
    RealVector inside =
        new ArrayRealVector(
            IntStream.range(0, ranges.size())
                .mapToDouble(k -> ranges.get(k).clamp(at.getEntry(k)))
                .toArray());
    Optional<double[]> there = errorsAt(inside);
    if (there.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = StatUtils.sumSq(there.get());
    if (Double.isNaN(sumOfSquares()) || sum < sumOfSquares()) {
      place = inside;
      residuals = there.get();
    }
    return sum;
  }

  /** By the places. It is empty if some parameter cannot be moved, or none has any effect. */
  private Optional<RealMatrix> slopes() {
    RealMatrix slopes = new Array2DRowRealMatrix(residuals.length, ranges.size());
    for (int k = 0; k < ranges.size(); k++) {
      Optional<RealVector> slope = slope(k, precision.nudge());
      if (slope.isEmpty()) {
        slope = slope(k, -precision.nudge());
      }
      if (slope.isEmpty()) {
        return Optional.empty();
      }
      slopes.setColumnVector(k, slope.get());
    }
    return slopes.getFrobeniusNorm() > 0 ? Optional.of(slopes) : Optional.empty();
  }

  private Optional<RealVector> slope(int k, double nudge) {
    return Optional.of(moved(place, k, nudge))
        .filter(next -> isWithin(next, k))
        .flatMap(this::errorsAt)
        .map(
            there ->
                new ArrayRealVector(there)
                    .subtract(new ArrayRealVector(residuals))
                    .mapDivide(nudge));
  }

  private Optional<double[]> errorsAt(RealVector at) {
    return errors.apply(values(at)).filter(there -> Double.isFinite(StatUtils.sumSq(there)));
  }

  private boolean isWithin(RealVector at, int k) {
    return ranges.get(k).clamp(at.getEntry(k)) == at.getEntry(k);
  }

  double sumOfSquares() {
    return StatUtils.sumSq(residuals);
  }

  private double[] values(RealVector at) {
    return IntStream.range(0, ranges.size())
        .mapToDouble(k -> ranges.get(k).value(at.getEntry(k)))
        .toArray();
  }

  private static RealVector moved(RealVector from, int k, double distance) {
    RealVector moved = from.copy();
    moved.addToEntry(k, distance);
    return moved;
  }
}
