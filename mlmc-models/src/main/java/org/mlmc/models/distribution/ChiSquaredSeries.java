package org.mlmc.models.distribution;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/**
 * Quantiles of noncentral chi-squared laws with the same degrees of freedom. Each law is a Poisson
 * mixture of the same central ones, whose distribution functions are kept on one grid. That is even
 * in t, where the root of X is ln(1 + e^t): logarithmic near zero, and linear beyond.
 */
final class ChiSquaredSeries {
  /** Below this, X is under 1e-8 and counts as zero. */
  private static final double LOWEST = -9.3;

  private static final double SPACING = 0.08;

  /**
   * The grid reaches this far beyond the root of the largest mean, and the series this many
   * deviations.
   */
  private static final double REACH = 7.5;

  /** A Poisson weight below this changes no quantile within 6.5 deviations. */
  private static final double NEGLIGIBLE = 1e-17;

  private final double degrees;

  /** By the number of pairs of degrees added, and by node. */
  private final double[][] central;

  /** For noncentralities up to a limit; if that is 0, it is not to be used. */
  ChiSquaredSeries(double degrees, double limit) {
    this.degrees = degrees;
    int nodes = limit == 0 ? 0 : node(limit) + 1;
    central = new double[(int) (limit / 2 + REACH * (Math.sqrt(limit / 2) + 2))][nodes];
    int top = central.length - 1;
    double logGamma = Gamma.logGamma(degrees / 2 + 1);
    double[] halves = new double[nodes];
    for (int k = 0; k < nodes; k++) {
      halves[k] = value(k) / 2;
      central[0][k] =
          Elementary.exp(degrees / 2 * Elementary.log(halves[k]) - halves[k] - logGamma);
    }
    // P(a, y) = P(a + 1, y) + y^a e^-y / a!. The terms are made upwards and summed downwards, so
    // that all are positive.
    for (int j = 1; j < top; j++) {
      double share = 1 / (degrees / 2 + j);
      for (int k = 0; k < nodes; k++) {
        central[j][k] = share * halves[k] * central[j - 1][k];
      }
    }
    Arrays.setAll(central[top], k -> Gamma.regularizedGammaP(degrees / 2 + top, halves[k]));
    for (int j = top - 1; j >= 0; j--) {
      Rows.add(1, central[j + 1], central[j], nodes);
    }
  }

  /** The quantiles at the chances of some increasing normal numbers. */
  double[] quantiles(double lambda, double[] normals) {
    int nodes = Math.min(central[0].length, node(lambda) + 1);
    double[] scores = new double[nodes];
    double weight = Elementary.exp(-lambda / 2);
    for (int j = 0; j < central.length; j++) {
      if (weight > NEGLIGIBLE) {
        Rows.add(weight, central[j], scores, nodes);
      }
      weight *= lambda / 2 / (j + 1);
    }
    for (int k = 0; k < nodes; k++) {
      scores[k] = Normal.quantile(Math.max(0x1p-64, Math.min(1 - 0x1p-53, scores[k])));
    }
    double[] quantiles = new double[normals.length];
    int k = 0;
    for (int column = 0; column < normals.length; column++) {
      while (k < nodes - 2 && scores[k + 1] < normals[column]) {
        k++;
      }
      quantiles[column] =
          normals[column] <= scores[0] ? 0 : value(solve(scores, k, normals[column]));
    }
    return quantiles;
  }

  /** Where, after node k, the cubic through the nearest four scores reaches z. */
  private static double solve(double[] scores, int k, double z) {
    int at = Math.max(1, Math.min(scores.length - 3, k));
    double slope = scores[at + 1] - scores[at];
    double second = (scores[at - 1] + scores[at + 1]) / 2 - scores[at];
    double third = (scores[at + 2] - scores[at - 1]) / 6 - slope / 2;
    double t = k - at + (z - scores[k]) / (scores[k + 1] - scores[k]);
    for (int iteration = 0; iteration < 2; iteration++) {
      double miss = scores[at] + t * (slope + (t - 1) * (second + (t + 1) * third)) - z;
      t -= miss / (slope + (2 * t - 1) * second + (3 * t * t - 1) * third);
    }
    return at + (t >= k - at && t <= k - at + 1 ? t : k - at + 0.5);
  }

  /** The last node that a noncentrality needs. */
  private int node(double lambda) {
    return (int) ((Math.sqrt(lambda + degrees) + REACH - LOWEST) / SPACING);
  }

  private static double value(double node) {
    double root = Elementary.log(1 + Elementary.exp(LOWEST + node * SPACING));
    return root * root;
  }
}
