package org.mlmc.strategies.scheme;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/**
 * Draws the Levy area of two Brownian motions over a step, given their increments. By the Fourier
 * series of the bridge it is normal, with the variance (h / 2 pi)^2 V. There V is the sum over k of
 * |Y_k + w|^2 / k^2, with Y_k standard normal in the plane, and w the increment times sqrt(2 / h).
 *
 * <p>Two terms are drawn, and the rest as one lognormal number of their mean and variance. So the
 * area's first five moments are exact, and its sixth is off by less than a thousandth. It belongs
 * to one thread.
 */
final class LevyAreas {
  private static final int TERMS = 2;

  /** Two for each term, one for the rest and one for the area. */
  static final int UNIFORMS = 2 * TERMS + 2;

  // The sums of 1 / k^2 and 1 / k^4 over the rest.
  private static final double REST_OF_SQUARES = Math.PI * Math.PI / 6 - 1.25;
  private static final double REST_OF_FOURTHS = Math.pow(Math.PI, 4) / 90 - 1.0625;

  private final double[] normal;
  private final double[] variance;
  private final double[] work;

  LevyAreas(int capacity) {
    normal = new double[capacity];
    variance = new double[capacity];
    work = new double[capacity];
  }

  void draw(double h, double[][] dw, double[][] uniforms, double[] area, int n) {
    Normal.quantiles(uniforms[1], 1, work, normal, n);
    for (int i = 0; i < n; i++) {
      double square = 2 * (dw[0][i] * dw[0][i] + dw[1][i] * dw[1][i]) / h;
      double mean = (2 + square) * REST_OF_SQUARES;
      double spread = Elementary.log(1 + 4 * (1 + square) * REST_OF_FOURTHS / (mean * mean));
      variance[i] = mean * Elementary.exp(Math.sqrt(spread) * normal[i] - spread / 2);
    }
    for (int k = 1; k <= TERMS; k++) {
      for (int factor = 0; factor < 2; factor++) {
        Normal.quantiles(uniforms[2 * k + factor], 1.0 / k, work, normal, n);
        Rows.add(Math.sqrt(2 / h) / k, dw[factor], normal, n);
        Rows.addProduct(normal, normal, variance, n);
      }
    }
    Normal.quantiles(uniforms[0], h / (2 * Math.PI), work, area, n);
    for (int i = 0; i < n; i++) {
      area[i] *= Math.sqrt(variance[i]);
    }
  }
}
