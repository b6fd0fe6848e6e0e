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
import org.mlmc.api.numerics.Black;
import org.mlmc.api.numerics.Normal;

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

  /** The equation gives the volatility of a fainter option to within this share. */
  private static final double BLUR = 0.02;

  /** A value below this share of the strike or the forward is lost in the rounding of a put. */
  private static final double LEAST_VALUE = 1e-11;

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
  private final double[] implied;
  private final double[] puts;
  private final double[] vegas;

  /** The roots of the weights, whose mean is 1. */
  private final double[] roots;

  SmileFit(double maturity, double forward, double[] strikes, double[] implied, double[] weights) {
    double mean = Arrays.stream(weights).average().orElseThrow();
    roots = Arrays.stream(weights).map(weight -> Math.sqrt(weight / mean)).toArray();
    this.maturity = maturity;
    this.forward = forward;
    this.strikes = strikes;
    this.implied = implied;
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

  int size() {
    return strikes.length;
  }

  /** The smile that is flat at the level of the quotes. */
  Smile flat() {
    return new Smile(
        Math.log(forward), SCALE * level * Math.sqrt(maturity), level, new double[Smile.TERMS]);
  }

  /**
   * The fitted smile. It differs from a first guess in its coefficients alone.
   *
   * @param defects by quote, what the equation's put lacks of the true one
   */
  Smile fit(Dupire equation, double[] before, double from, Smile shape, double[] defects) {
    UnaryOperator<RealVector> errors =
        a ->
            errors(
                puts(equation, equation.advance(before, from, maturity, shape.with(a.toArray()))),
                defects);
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

  /** The quotes' puts, from those on an equation's grid. */
  double[] puts(Dupire equation, double[] grid) {
    return Arrays.stream(strikes).map(strike -> equation.at(grid, maturity, strike)).toArray();
  }

  /** The largest difference of two sets of the quotes' puts, in volatility. */
  double distance(double[] one, double[] other) {
    return IntStream.range(0, strikes.length)
        .mapToDouble(k -> Math.abs(one[k] - other[k]) / vegas[k])
        .max()
        .orElseThrow();
  }

  /**
   * The volatility of the model's put for a quote. It is NaN only if the option is worth too little
   * to tell it from the quote. One that is worth next to nothing gets the most that its volatility
   * can be.
   */
  double implied(int k, double put) {
    double strike = strikes[k];
    double least = LEAST_VALUE * Math.min(forward, strike);
    double value = put - Math.max(0, strike - forward);
    double deviation = Black.impliedDeviation(forward, strike, Math.max(least, value));
    double model = deviation / Math.sqrt(maturity);
    boolean isClear = Black.vega(forward, strike, deviation) > FAINT * forward * Normal.density(0);
    boolean isMissed =
        model < (1 - BLUR) * implied[k] || (value > least && model > (1 + BLUR) * implied[k]);
    return isClear || isMissed ? model : Double.NaN;
  }

  private RealVector errors(double[] model, double[] defects) {
    Arrays.setAll(model, k -> (model[k] + defects[k] - puts[k]) / vegas[k] * roots[k]);
    return new ArrayRealVector(model, false);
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
