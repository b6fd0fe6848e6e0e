package org.mlmc.models.reverting;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;

/**
 * Samples a square-root factor's next value from a law with its true mean m and variance: a squared
 * normal number where psi = variance / m^2 is small, and else a mass at 0 with an exponential tail.
 */
final class MomentMatch {
  private static final double SWITCH = 1.5;

  /** The conditional mean of the next value. */
  final double[] mean;

  /** The next value less its mean. It is kept apart, since Heston's step divides it by sigma. */
  final double[] surprise;

  /** ln E exp(a surprise). Where that is infinite, its second-order term stands in. */
  final double[] cumulant;

  private final Reversion reversion;

  MomentMatch(Reversion reversion, int capacity) {
    this.reversion = reversion;
    mean = new double[capacity];
    surprise = new double[capacity];
    cumulant = new double[capacity];
  }

  void sample(double h, double[] x, double[] normal, double a, int n) {
    double duration = reversion.duration(h);
    double decay = 1 - reversion.kappa() * duration;
    double inflow = reversion.kappa() * reversion.theta() * duration;
    double spread = reversion.sigma() * reversion.sigma() * duration;
    for (int i = 0; i < n; i++) {
      double m = x[i] * decay + inflow;
      double variance = spread * (x[i] * decay + 0.5 * inflow);
      double psi = variance / (m * m + Elementary.TINY);
      double z = normal[i];
      mean[i] = m;
      if (psi <= SWITCH) {
        // next = (centre + scale z)^2, with centre^2 + scale^2 = m.
        double root = Math.sqrt(1 - 0.5 * psi);
        double square = 0.5 * m * psi / (1 + root);
        double cross = m * root * square;
        double rest = 1 - 2 * a * square;
        surprise[i] = 2 * Math.sqrt(cross) * z + square * (z * z - 1);
        cumulant[i] =
            rest > 0
                ? 2 * a * a * cross / rest - a * square - 0.5 * Elementary.log(rest)
                : 0.5 * a * a * variance;
      } else {
        double alive = 2 / (psi + 1);
        double scale = m / alive;
        double tail = Normal.cdf(-z);
        surprise[i] = (tail < alive ? scale * Elementary.log(alive / tail) : 0) - m;
        cumulant[i] =
            a * scale < 1
                ? Elementary.log(1 + a * m / (1 - a * scale)) - a * m
                : 0.5 * a * a * variance;
      }
    }
  }
}
