package org.mlmc.models.local;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.internal.Black;

/**
 * Fits the smile up to one maturity, given the puts at the maturity before, by Gauss and Newton's
 * method. With N quotes whose errors in volatility have the mean square E, it minimises N ln(E +
 * e^2) + R / r^2, where R is the smile's roughness. So clean quotes are met all but exactly, and
 * the noisier they are, the smoother the smile.
 */
final class SmileFit {
  /** e: errors below this count as none. */
  private static final double CLEAN = 1.5e-4;

  /** r: the roughness that a smile may well have. A steep equity skew has about this. */
  private static final double ROUGH = 2;

  /** The smile's scale, in deviations of the log price. */
  private static final double SCALE = 2.5;

  /**
   * A quote fades from the fit as its vega falls below this share of that at the money, 3.5
   * deviations out.
   */
  private static final double FAINT = 2e-3;

  private static final double NUDGE = 1e-6;
  private static final double SETTLED = 1e-8;
  private static final int MOST_ITERATIONS = 60;
  private static final int MOST_HALVINGS = 20;

  /** The matrix of the quadratic form R in the coefficients. */
  private static final RealMatrix ROUGHNESS = roughness();

  final double maturity;

  /** About the volatility at the money. */
  final double level;

  private final double forward;
  private final double[] strikes;
  private final double[] puts;
  private final double[] vegas;

  SmileFit(double maturity, double forward, double[] strikes, double[] implied) {
    this.maturity = maturity;
    this.forward = forward;
    this.strikes = strikes;
    double root = Math.sqrt(maturity);
    puts =
        IntStream.range(0, strikes.length)
            .mapToDouble(
                k -> Black.option(-1, forward, strikes[k], implied[k] * implied[k] * maturity))
            .toArray();
    vegas =
        IntStream.range(0, strikes.length)
            .mapToDouble(
                k ->
                    root
                        * Math.hypot(
                            Black.vega(forward, strikes[k], implied[k] * root),
                            FAINT * forward * Normal.density(0)))
            .toArray();
    level =
        IntStream.range(0, strikes.length).mapToDouble(k -> implied[k] * vegas[k] * vegas[k]).sum()
            / Arrays.stream(vegas).map(vega -> vega * vega).sum();
  }

  /** The smile that is flat at the level of the quotes. */
  Smile flat() {
    return new Smile(
        Math.log(forward), SCALE * level * Math.sqrt(maturity), level, new double[Smile.TERMS]);
  }

  /** The fitted smile. It differs from a first guess in its coefficients alone. */
  Smile fit(Dupire equation, double[] before, double from, Smile shape) {
    UnaryOperator<RealVector> errors =
        a -> errors(equation, equation.advance(before, from, maturity, shape.with(a.toArray())));
    RealVector a = new ArrayRealVector(shape.coefficients);
    RealVector now = errors.apply(a);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      RealMatrix slopes = new Array2DRowRealMatrix(Smile.TERMS, strikes.length);
      for (int k = 0; k < Smile.TERMS; k++) {
        RealVector nudged = a.copy();
        nudged.addToEntry(k, NUDGE);
        slopes.setRowVector(k, errors.apply(nudged).subtract(now).mapDivide(NUDGE));
      }
      RealMatrix penalty = ROUGHNESS.scalarMultiply(noise(now) / (ROUGH * ROUGH));
      RealVector step =
          new QRDecomposition(slopes.multiply(slopes.transpose()).add(penalty))
              .getSolver()
              .solve(slopes.operate(now).add(penalty.operate(a)));
      RealVector next = errors.apply(a.subtract(step));
      for (int halving = 0;
          halving < MOST_HALVINGS && !(cost(a.subtract(step), next) <= cost(a, now));
          halving++) {
        step = step.mapDivide(2);
        next = errors.apply(a.subtract(step));
      }
      a = a.subtract(step);
      boolean isSettled = next.getLInfDistance(now) < SETTLED;
      now = next;
      if (isSettled) {
        break;
      }
    }
    return shape.with(a.toArray());
  }

  /** The volatility of a put that the equation gave; NaN where that is too faint to tell. */
  double implied(double strike, double put) {
    double deviation = Black.impliedDeviation(forward, strike, put - Math.max(0, strike - forward));
    return Black.vega(forward, strike, deviation) > FAINT * forward * Normal.density(0)
        ? deviation / Math.sqrt(maturity)
        : Double.NaN;
  }

  private RealVector errors(Dupire equation, double[] model) {
    double[] errors = new double[strikes.length];
    Arrays.setAll(errors, k -> (equation.at(model, maturity, strikes[k]) - puts[k]) / vegas[k]);
    return new ArrayRealVector(errors, false);
  }

  private double noise(RealVector errors) {
    return errors.dotProduct(errors) / strikes.length + CLEAN * CLEAN;
  }

  private double cost(RealVector a, RealVector errors) {
    return strikes.length * Math.log(noise(errors))
        + a.dotProduct(ROUGHNESS.operate(a)) / (ROUGH * ROUGH);
  }

  /**
   * R is the mean over y of ((1 - y^2) p'')^2 + (p' / 3)^2 + (p / 10)^2. The last two settle what
   * few quotes leave open.
   */
  private static RealMatrix roughness() {
    IntToDoubleFunction mean = power -> power < 0 || power % 2 == 1 ? 0 : 1.0 / (power + 1);
    RealMatrix form = new Array2DRowRealMatrix(Smile.TERMS, Smile.TERMS);
    for (int j = 0; j < Smile.TERMS; j++) {
      for (int k = 0; k < Smile.TERMS; k++) {
        double bend =
            mean.applyAsDouble(j + k - 4)
                - 2 * mean.applyAsDouble(j + k - 2)
                + mean.applyAsDouble(j + k);
        form.setEntry(
            j,
            k,
            j * (j - 1) * k * (k - 1) * bend
                + j * k * mean.applyAsDouble(j + k - 2) / 9
                + mean.applyAsDouble(j + k) / 100);
      }
    }
    return form;
  }
}
