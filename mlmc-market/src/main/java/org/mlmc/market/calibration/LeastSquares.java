package org.mlmc.market.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Pair;
import org.mlmc.api.numerics.Elementary;

/**
 * Levenberg and Marquardt's method within ranges. It remembers the best values that it has tried.
 */
final class LeastSquares {
  private static final int MOST_EVALUATIONS = 300;

  /** The error that stands for each quote's where there is no model: ten times any volatility. */
  private static final double HOPELESS = 10;

  /** A parameter that is smaller than this is nudged as if it had this size. */
  private static final double SMALL = 0.01;

  /**
   * At a minimum, a step in one parameter leaves at least this share of the errors, unless all are
   * negligible.
   */
  private static final double STATIONARY = 0.98;

  private static final double NEGLIGIBLE = 1e-4;

  private final Function<double[], Optional<double[]>> errors;
  private final List<Range> ranges;
  private final double nudge;

  double[] values;
  double[] residuals;
  boolean isConverged;

  /**
   * Fits from a start at which the errors exist.
   *
   * @param nudge the relative step of a finite difference, which also sets how closely the fit ends
   */
  LeastSquares(
      Function<double[], Optional<double[]>> errors,
      List<Range> ranges,
      double[] start,
      double nudge) {
    this.errors = errors;
    this.ranges = ranges;
    this.nudge = nudge;
    values = start;
    residuals = errors.apply(start).orElseThrow();
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(1)
          .withCostRelativeTolerance(nudge / 10)
          .withParameterRelativeTolerance(nudge * nudge / 1000)
          .optimize(
              new LeastSquaresBuilder()
                  .model(new Model())
                  .target(new double[residuals.length])
                  .lazyEvaluation(true)
                  .start(
                      IntStream.range(0, start.length)
                          .mapToDouble(k -> ranges.get(k).start(start[k]))
                          .toArray())
                  .maxEvaluations(MOST_EVALUATIONS)
                  .maxIterations(MOST_EVALUATIONS)
                  .build());
      isConverged = isStationary();
    } catch (MathIllegalStateException e) {
      isConverged = false;
    }
  }

  /**
   * Whether no one parameter could still take much off the sum of squares, within its range. The
   * optimiser also stops where its steps merely fail.
   */
  private boolean isStationary() {
    RealVector now = new ArrayRealVector(residuals);
    RealMatrix slopes = slopes();
    return now.getLInfNorm() < NEGLIGIBLE
        || IntStream.range(0, values.length)
            .allMatch(
                k -> {
                  RealVector slope = slopes.getColumnVector(k);
                  double wished =
                      -slope.dotProduct(now) / (slope.dotProduct(slope) + Elementary.TINY);
                  double room = Math.max(SMALL, Math.abs(values[k]));
                  double step =
                      Math.max(
                          Math.max(-room, ranges.get(k).lower() - values[k]),
                          Math.min(Math.min(room, ranges.get(k).upper() - values[k]), wished));
                  return now.add(slope.mapMultiply(step)).getNorm() > STATIONARY * now.getNorm();
                });
  }

  /** The derivative of each error by each parameter, at the best values. */
  RealMatrix slopes() {
    return slopes(values, residuals);
  }

  private RealMatrix slopes(double[] at, double[] there) {
    RealMatrix slopes = new Array2DRowRealMatrix(there.length, at.length);
    for (int k = 0; k < at.length; k++) {
      double size = nudge * Math.max(SMALL, Math.abs(at[k]));
      for (double step : new double[] {size, -size}) {
        double[] moved = at.clone();
        moved[k] += step;
        Optional<double[]> changed = errors.apply(moved);
        if (changed.isPresent()) {
          slopes.setColumnVector(
              k,
              new ArrayRealVector(changed.get())
                  .subtract(new ArrayRealVector(there))
                  .mapDivide(step));
          break;
        }
      }
    }
    return slopes;
  }

  /**
   * The errors as a function of the whole line. The optimiser asks for slopes only where it has
   * just asked for errors.
   */
  private final class Model implements ValueAndJacobianFunction {
    private double[] latest = new double[0];
    private double[] latestErrors = new double[0];

    @Override
    public RealVector computeValue(double[] u) {
      double[] at =
          IntStream.range(0, u.length).mapToDouble(k -> ranges.get(k).value(u[k])).toArray();
      if (!Arrays.equals(at, latest)) {
        latest = at;
        latestErrors =
            errors
                .apply(at)
                .orElseGet(
                    () -> DoubleStream.generate(() -> HOPELESS).limit(residuals.length).toArray());
        if (StatUtils.sumSq(latestErrors) < StatUtils.sumSq(residuals)) {
          values = at;
          residuals = latestErrors;
        }
      }
      return new ArrayRealVector(latestErrors);
    }

    @Override
    public RealMatrix computeJacobian(double[] u) {
      computeValue(u);
      return slopes(latest, latestErrors)
          .multiply(
              MatrixUtils.createRealDiagonalMatrix(
                  IntStream.range(0, u.length)
                      .mapToDouble(k -> ranges.get(k).slope(u[k]))
                      .toArray()));
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector u) {
      return new Pair<>(computeValue(u.toArray()), computeJacobian(u.toArray()));
    }
  }
}
