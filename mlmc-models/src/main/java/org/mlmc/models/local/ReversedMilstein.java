package org.mlmc.models.local;

import java.util.Arrays;
import java.util.stream.Stream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.models.market.Market;

/**
 * The reverse of the step x + growth h + s dW + (s s' (dW^2 - h) - s^2 h) / 2. Its coefficients are
 * the growth, and the coefficients, centre, scale and log level of the {@link Smile}, whose p has
 * the derivatives q and r by x. With R = sqrt(p^2 + 1), s' is s q / R.
 */
record ReversedMilstein(Market market, Surface surface) implements Reversal.Steps {
  @Override
  public double[] coefficients(double t) {
    Smile smile = surface.after(t);
    return Stream.of(
            new double[] {market.growth(t)},
            smile.coefficients,
            new double[] {smile.centre, smile.scale, Math.log(smile.level)})
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public Reversal.Reverser reverser(int capacity) {
    double[] y = new double[capacity];
    double[] shrink = new double[capacity];
    double[] p = new double[capacity];
    double[] q = new double[capacity];
    double[] r = new double[capacity];
    double[] inverse = new double[capacity];
    double[] sigma = new double[capacity];
    double[] pBar = new double[capacity];
    double[] qBar = new double[capacity];
    double[] varianceBar = new double[capacity];
    return (t, h, state, increments, bars, n) -> {
      double[] x = state[0];
      double[] dw = increments[0];
      double[] bar = bars.state()[0];
      double[][] coefficientBars = bars.coefficients();
      Rows.add(h, bar, coefficientBars[0], n);
      Rows.fill(0, varianceBar, n);
      for (double[] row : bars.variances()) {
        Rows.copy(row, varianceBar, n);
      }
      for (double[] driftBar : bars.drifts()) {
        Rows.add(1, driftBar, coefficientBars[0], n);
        Rows.add(-0.5, driftBar, varianceBar, n);
      }

      Smile smile = surface.after(t);
      smile.squeeze(x, y, shrink, n);
      Smile.polynomial(smile.coefficients, y, p, n);
      Smile.polynomial(smile.slopes, y, q, n);
      Smile.polynomial(smile.bends, y, r, n);
      byLogPrice(3 / smile.scale, y, shrink, q, r, n);
      link(smile.level, p, inverse, sigma, n);
      for (double[] dwBar : bars.increments()) {
        byIncrement(bar, sigma, inverse, q, dw, dwBar, n);
      }
      bySlope(h, bar, sigma, inverse, dw, qBar, n);
      byVolatility(h, bar, sigma, dw, varianceBar, pBar, n);
      byLevel(sigma, pBar, q, qBar, coefficientBars[Smile.TERMS + 3], n);
      byPolynomial(inverse, sigma, p, q, qBar, pBar, n);
      Rows.multiply(qBar, r, r, n);
      Rows.addProduct(pBar, q, r, n);
      Rows.add(1, r, bar, n);
      Rows.add(-1, r, coefficientBars[Smile.TERMS + 1], n);
      byScale(smile, x, r, q, qBar, coefficientBars[Smile.TERMS + 2], n);
      Rows.multiply(shrink, qBar, qBar, n);
      Rows.scale(1 / smile.scale, qBar, qBar, n);
      for (int k = 1; k <= Smile.TERMS; k += 3) {
        nextPowers(
            y, pBar, qBar, coefficientBars[k], coefficientBars[k + 1], coefficientBars[k + 2], n);
      }
    };
  }

  /** Turns the derivatives by y into those by x, and leaves dy / dz in place of its cube root. */
  private static void byLogPrice(
      double factor, double[] y, double[] shrink, double[] q, double[] r, int n) {
    for (int i = 0; i < n; i++) {
      double cube = shrink[i] * shrink[i] * shrink[i];
      r[i] = cube * (cube * r[i] - factor * y[i] * shrink[i] * q[i]);
      q[i] *= cube;
      shrink[i] = cube;
    }
  }

  private static void link(double level, double[] p, double[] inverse, double[] sigma, int n) {
    for (int i = 0; i < n; i++) {
      double root = Math.sqrt(p[i] * p[i] + 1);
      inverse[i] = 1 / root;
      sigma[i] = level * (p[i] + root);
    }
  }

  private static void byIncrement(
      double[] bar,
      double[] sigma,
      double[] inverse,
      double[] q,
      double[] dw,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      out[i] = bar[i] * sigma[i] * (1 + sigma[i] * q[i] * inverse[i] * dw[i]);
    }
  }

  private static void bySlope(
      double h, double[] bar, double[] sigma, double[] inverse, double[] dw, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 0.5 * bar[i] * sigma[i] * sigma[i] * inverse[i] * (dw[i] * dw[i] - h);
    }
  }

  /** Without Milstein's term. */
  private static void byVolatility(
      double h,
      double[] bar,
      double[] sigma,
      double[] dw,
      double[] varianceBar,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      out[i] = bar[i] * (dw[i] - sigma[i] * h) + 2 * sigma[i] * varianceBar[i];
    }
  }

  /** The volatility is in proportion to the level, and Milstein's term to its square. */
  private static void byLevel(
      double[] sigma, double[] sigmaBar, double[] q, double[] qBar, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += sigma[i] * sigmaBar[i] + 2 * q[i] * qBar[i];
    }
  }

  /** A wider scale draws x towards the centre, and flattens q. */
  private static void byScale(
      Smile smile, double[] x, double[] xBar, double[] q, double[] qBar, double[] sum, int n) {
    double centre = smile.centre;
    double inverse = 1 / smile.scale;
    for (int i = 0; i < n; i++) {
      sum[i] -= inverse * ((x[i] - centre) * xBar[i] + q[i] * qBar[i]);
    }
  }

  /**
   * Milstein's term is q times s^2 / R, whose logarithm has the derivative (2 - p / R) / R by p.
   */
  private static void byPolynomial(
      double[] inverse,
      double[] sigma,
      double[] p,
      double[] q,
      double[] qBar,
      double[] pBar,
      int n) {
    for (int i = 0; i < n; i++) {
      pBar[i] = inverse[i] * (pBar[i] * sigma[i] + qBar[i] * q[i] * (2 - p[i] * inverse[i]));
    }
  }

  /** Adds a y^k + b k y^(k - 1), and leaves the same for k + 1 in a, and b y^(k + 1) in b. */
  private static void nextPowers(
      double[] y, double[] a, double[] b, double[] first, double[] second, double[] third, int n) {
    for (int i = 0; i < n; i++) {
      double place = y[i];
      double value = a[i];
      double slope = b[i];
      first[i] += value;
      value = Math.fma(value, place, slope);
      slope *= place;
      second[i] += value;
      value = Math.fma(value, place, slope);
      slope *= place;
      third[i] += value;
      a[i] = Math.fma(value, place, slope);
      b[i] = slope * place;
    }
  }
}
