package org.mlmc.models.distribution;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * The quantiles of the noncentral chi-squared law of some degrees of freedom d, as a table over the
 * noncentrality lambda and a normal number z. One normal number so gives a square-root factor's
 * exact step, smoothly and in order, which is what evenly spread points and bumps need.
 *
 * <p>It holds (X - lambda - d) / (2 sqrt(lambda + d / 2 + 1)), which tends to z as lambda grows,
 * and interpolates by cubics. The errors of interpolation have both signs, so a value may be a
 * little below zero. Left as it is, that keeps the mean right.
 */
public final class ChiSquaredQuantiles {
  private static final int ROWS = 96;
  private static final int COLUMNS = 209;

  /** The table reaches this many deviations, and is extended along its last slope. */
  private static final double REACH = 6.5;

  private static final double SPACING = 2 * REACH / (COLUMNS - 1);

  /**
   * Rows are even in r / (r + m), where r is the root of lambda, so half of them are below m. It is
   * this, or more under many degrees of freedom, where the law changes with lambda / d.
   */
  private static final double MIDDLE_ROOT = 2;

  /** From this mean on, Cornish and Fisher's expansion is as accurate as the interpolation. */
  private static final double EXPANDS_FROM = 250;

  /** The step of the central difference by the degrees of freedom, as a share of them. */
  private static final double DEGREES_STEP = 0.005;

  private final double degrees;
  private final double middle;
  private final double[] values = new double[ROWS * COLUMNS];
  private double @Nullable [] byDegrees;

  /** The table for some degrees of freedom. */
  public ChiSquaredQuantiles(double degrees) {
    this(degrees, MIDDLE_ROOT * Math.sqrt(Math.max(1, degrees / EXPANDS_FROM)));
  }

  private ChiSquaredQuantiles(double degrees, double middle) {
    this.degrees = degrees;
    this.middle = middle;
    ChiSquaredSeries series = new ChiSquaredSeries(degrees, Math.max(0, EXPANDS_FROM - degrees));
    double[] normals = IntStream.range(0, COLUMNS).mapToDouble(k -> k * SPACING - REACH).toArray();
    for (int row = 0; row < ROWS; row++) {
      // The last row is at infinity, for which any huge number stands.
      double lambda = Math.pow(middle * row / (ROWS - 1 - row + 1e-9), 2);
      double scale = scale(lambda);
      double[] exact = lambda + degrees < EXPANDS_FROM ? series.quantiles(lambda, normals) : null;
      for (int k = 0; k < COLUMNS; k++) {
        values[row * COLUMNS + k] =
            (exact != null ? exact[k] - lambda - degrees : expanded(lambda, normals[k])) / scale;
      }
    }
  }

  /**
   * Writes X - lambda - d for each path.
   *
   * @param lambdas each taken as 0 if it is below; they are overwritten
   * @param work room for n numbers
   */
  public void surprises(double[] lambdas, double[] normals, double[] work, double[] out, int n) {
    locate(lambdas, lambdas, work, n);
    lookUp(values, lambdas, normals, work, out, n);
  }

  /**
   * Writes the derivatives of {@link #surprises} that are given, at lambdas of 0 or more.
   *
   * @param work room for two rows
   * @param slopes by lambda, and by the degrees of freedom if there is a second row
   */
  public void slopes(
      double[] lambdas,
      double[] normals,
      double[] surprises,
      double[][] work,
      double[][] slopes,
      int n) {
    double[] across = work[0];
    double[] scales = work[1];
    double[] byLambda = slopes[0];
    locate(lambdas, across, scales, n);
    for (int i = 0; i < n; i++) {
      byLambda[i] = slopeAcross(across[i], along(normals[i]));
    }
    if (slopes.length > 1) {
      lookUp(byDegrees(), across, normals, scales, slopes[1], n);
    }
    for (int i = 0; i < n; i++) {
      double root = Math.sqrt(lambdas[i]);
      double sum = root + middle;
      byLambda[i] *=
          scales[i]
              * (0.5 * (ROWS - 1) * middle)
              * root
              / (lambdas[i] * sum * sum + Elementary.TINY);
    }
    // The scale's square grows by 4 with lambda, and by 2 with the degrees.
    double[] byScale = across;
    for (int i = 0; i < n; i++) {
      byScale[i] = surprises[i] / (scales[i] * scales[i]);
    }
    Rows.add(2, byScale, byLambda, n);
    if (slopes.length > 1) {
      Rows.add(1, byScale, slopes[1], n);
    }
  }

  private synchronized double[] byDegrees() {
    if (byDegrees == null) {
      double step = DEGREES_STEP * degrees;
      byDegrees = new double[values.length];
      Rows.combine(
          0.5 / step,
          new ChiSquaredQuantiles(degrees + step, middle).values,
          -0.5 / step,
          new ChiSquaredQuantiles(degrees - step, middle).values,
          byDegrees,
          values.length);
    }
    return byDegrees;
  }

  private void locate(double[] lambdas, double[] across, double[] scales, int n) {
    double offset = degrees / 2 + 1;
    for (int i = 0; i < n; i++) {
      double lambda = 0.5 * (lambdas[i] + Math.abs(lambdas[i]));
      double root = Math.sqrt(lambda);
      scales[i] = 2 * Math.sqrt(lambda + offset);
      across[i] = (ROWS - 1) * root / (root + middle);
    }
  }

  private static void lookUp(
      double[] table, double[] across, double[] normals, double[] scales, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = scales[i] * interpolate(table, across[i], along(normals[i]));
    }
  }

  private static double along(double normal) {
    return (normal + REACH) * (1 / SPACING);
  }

  private static int row(double across) {
    return Math.max(1, Math.min(ROWS - 3, (int) across));
  }

  private static double interpolate(double[] table, double across, double along) {
    int row = row(across);
    double s = across - row;
    double a = s * (s - 1) * (2 - s) * (1.0 / 6);
    double b = (s + 1) * (s - 1) * (s - 2) * 0.5;
    double c = (s + 1) * s * (2 - s) * 0.5;
    return blend(table, row, along, a, b, c, 1 - a - b - c);
  }

  private double slopeAcross(double across, double along) {
    int row = row(across);
    double s = across - row;
    double a = s * (1 - 0.5 * s) - 1.0 / 3;
    double b = s * (1.5 * s - 2) - 0.5;
    double c = s * (1 - 1.5 * s) + 1;
    return blend(values, row, along, a, b, c, -a - b - c);
  }

  /** Interpolates along the sum of four rows with weights, of which the given row is the second. */
  private static double blend(
      double[] table, int row, double along, double a, double b, double c, double d) {
    int column = Math.max(1, Math.min(COLUMNS - 3, (int) along));
    int at = (row - 1) * COLUMNS + column;
    double before = down(table, at - 1, a, b, c, d);
    double here = down(table, at, a, b, c, d);
    double next = down(table, at + 1, a, b, c, d);
    double after = down(table, at + 2, a, b, c, d);
    double t = along - column;
    if (t < -1 || t > 2) {
      return t < 0 ? before : after + (t - 2) * (after - next);
    }
    double third = (after - before) * (1.0 / 6) + (here - next) * 0.5;
    return Math.fma(
        t,
        Math.fma(t - 1, Math.fma(t + 1, third, (before + next) * 0.5 - here), next - here),
        here);
  }

  private static double down(double[] v, int at, double a, double b, double c, double d) {
    return Math.fma(a, v[at], b * v[at + COLUMNS])
        + Math.fma(c, v[at + 2 * COLUMNS], d * v[at + 3 * COLUMNS]);
  }

  private double scale(double lambda) {
    return 2 * Math.sqrt(lambda + degrees / 2 + 1);
  }

  /**
   * X less its mean, by Cornish and Fisher to the fourth order. Cumulant r is 2^(r-1) (r-1)! (d + r
   * lambda).
   */
  private double expanded(double lambda, double z) {
    double variance = 2 * (degrees + 2 * lambda);
    double deviation = Math.sqrt(variance);
    double g1 = 8 * (degrees + 3 * lambda) / variance / deviation;
    double g2 = 48 * (degrees + 4 * lambda) / variance / variance;
    double g3 = 384 * (degrees + 5 * lambda) / variance / variance / deviation;
    double g4 = 3840 * (degrees + 6 * lambda) / variance / variance / variance;
    double y = z * z;
    double first = g1 * (y - 1) / 6;
    double second = z * (g2 * (y - 3) / 24 - g1 * g1 * (2 * y - 5) / 36);
    double third =
        g3 * (y * (y - 6) + 3) / 120
            - g1 * g2 * (y * (y - 5) + 2) / 24
            + g1 * g1 * g1 * (y * (12 * y - 53) + 17) / 324;
    double fourth =
        z
            * (g4 * (y * (y - 10) + 15) / 720
                - g2 * g2 * (y * (3 * y - 24) + 29) / 384
                - g1 * g3 * (y * (2 * y - 17) + 21) / 180
                + g1 * g1 * g2 * (y * (14 * y - 103) + 107) / 288
                - g1 * g1 * g1 * g1 * (y * (252 * y - 1688) + 1511) / 7776);
    return deviation * (z + first + second + third + fourth);
  }
}
