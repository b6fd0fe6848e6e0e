package org.mlmc.models.distribution;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;

/** Poisson numbers by inverse transform, and gamma numbers by rejection. */
public final class Variates {
  /**
   * Up to here the search starts at 0. Its cost grows with the mean, so beyond it starts at a
   * corrected normal quantile.
   */
  private static final double SMALL_MEAN = 60;

  /** From here on, the corrected normal quantile is right to about 1e-8 in probability. */
  private static final double HUGE_MEAN = 1e6;

  /**
   * A mass this small beside the sum cannot move it, so a search that rounding keeps short of u
   * ends.
   */
  private static final double NEGLIGIBLE_MASS = 1e-20;

  /**
   * A Poisson series is summed over this many standard deviations on each side of the mean, beyond
   * which a normal tail holds 1e-23.
   */
  private static final double SERIES_DEVIATIONS = 10;

  /**
   * Further terms, for a small mean, at which the Poisson tail is far heavier than a normal one.
   */
  private static final double SERIES_EXTRA_TERMS = 40;

  /**
   * Marsaglia and Tsang's squeeze: 1 - 0.0331 z^4 is below the chance of acceptance at every shape
   * of at least 1, so most tries need no logarithm.
   */
  private static final double SQUEEZE = 0.0331;

  private Variates() {}

  /** The least k at which the Poisson distribution function reaches u. */
  public static double poisson(double u, double mean) {
    double k = 0;
    double mass = Elementary.exp(-mean);
    double cdf = mass;
    if (mean > SMALL_MEAN) {
      double z = Normal.quantile(u);
      double root = Math.sqrt(mean);
      k =
          Math.max(
              0, Math.floor(mean + root * z + (z * z + 2) / 6 - z * (z * z + 2) / (72 * root)));
      if (mean > HUGE_MEAN) {
        return k;
      }
      mass = poissonMass(k, mean);
      cdf = Gamma.regularizedGammaQ(k + 1, mean);
      while (k > 0 && cdf - mass >= u) {
        cdf -= mass;
        mass *= k-- / mean;
      }
    }
    while (cdf < u && mass > NEGLIGIBLE_MASS * cdf) {
      mass *= mean / ++k;
      cdf += mass;
    }
    return k;
  }

  /** The chance that a Poisson number is k. */
  public static double poissonMass(double k, double mean) {
    return k == 0 ? Math.exp(-mean) : Math.exp(k * Math.log(mean) - mean - Gamma.logGamma(k + 1));
  }

  /** The mean of a function of a Poisson number, over all counts that matter. */
  public static double poissonMean(double mean, IntToDoubleFunction function) {
    double reach = SERIES_DEVIATIONS * Math.sqrt(mean) + SERIES_EXTRA_TERMS;
    return IntStream.rangeClosed((int) Math.max(0, mean - reach), (int) (mean + reach))
        .mapToDouble(k -> poissonMass(k, mean) * function.applyAsDouble(k))
        .sum();
  }

  /**
   * A gamma number of scale 1 (Marsaglia and Tsang, "A simple method for generating gamma
   * variables").
   */
  public static double gamma(double shape, RandomStream random) {
    if (shape < 1) {
      return shape <= 0
          ? 0
          : gamma(shape + 1, random) * Elementary.exp(Elementary.log(random.nextUniform()) / shape);
    }
    double value = Double.NaN;
    while (Double.isNaN(value)) {
      value = tryGamma(shape, Normal.quantile(random.nextUniform()), random.nextUniform());
    }
    return value;
  }

  /**
   * One try for a shape of at least 1, from a normal and a uniform number; NaN if it is rejected.
   */
  public static double tryGamma(double shape, double z, double u) {
    double d = shape - 1.0 / 3;
    double y = z / Math.sqrt(9 * d);
    double excess = y * (3 + y * (3 + y)); // (1 + y)^3 - 1
    boolean accepted =
        y > -1
            && (u < 1 - SQUEEZE * z * z * z * z
                || Elementary.log(u) < 0.5 * z * z + d * (3 * Math.log1p(y) - excess));
    return accepted ? d * (1 + excess) : Double.NaN;
  }
}
