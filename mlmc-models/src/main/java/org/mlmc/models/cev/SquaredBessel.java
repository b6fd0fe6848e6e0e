package org.mlmc.models.cev;

import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.models.distribution.Variates;

/**
 * The exact transition of {@link Cev}. Without its growth, and on the clock c of the variance, z =
 * S^(2 - 2 beta) / ((1 - beta)^2 c) is a squared Bessel process. With G a gamma number of shape 1 /
 * (2 - 2 beta), it is absorbed within the step if 2 G is at least z. Otherwise it moves to (sqrt(z
 * - 2 G) + Z1)^2 + Z2^2, where Z1 is the Brownian increment and Z2 another normal number.
 */
record SquaredBessel(Cev model) implements Scheme {
  /** Nearer to 1, the formula loses more digits than the lognormal step does. */
  static final double HIGHEST_BETA = 1 - 1e-8;

  @Override
  public double weakOrder(Process process) {
    return Double.POSITIVE_INFINITY;
  }

  /** One for Z2, two for a try at a gamma number of shape + 1, and one that lowers its shape. */
  @Override
  public int uniforms(Process process) {
    return isLognormal() ? 0 : 4;
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    if (isLognormal()) {
      double sigma = model.sigma();
      return (t, h, x, dw, uniforms, n) -> {
        double drift = h * (model.market().growth(t) - sigma * sigma / 2);
        for (int i = 0; i < n; i++) {
          x[0][i] *= Elementary.exp(drift + sigma * dw[0][i]);
        }
      };
    }
    double power = 2 * (1 - model.beta());
    double[] secondNormal = new double[capacity];
    double[] gammas = new double[capacity];
    double[] work = new double[capacity];
    RandomStream retries = new RandomStream(0);
    return (t, h, x, dw, uniforms, n) -> {
      Normal.quantiles(uniforms[0], 1, work, secondNormal, n);
      Normal.quantiles(uniforms[1], 1, work, gammas, n);
      drawGammas(1 / power, uniforms, retries, gammas, n);
      double growth = h * model.market().growth(t);
      double clock = h * (growth == 0 ? 1 : -Math.expm1(-power * growth) / (power * growth));
      double scale = 4 / (power * power * model.sigma() * model.sigma() * clock);
      double root = Math.sqrt(h);
      double[] price = x[0];
      for (int i = 0; i < n; i++) {
        double z = scale * Elementary.exp(power * Elementary.log(price[i]));
        double rest = z - 2 * gammas[i];
        double along = Math.sqrt(rest) + dw[0][i] / root;
        price[i] *=
            rest > 0
                ? Elementary.exp(
                    growth
                        + Elementary.log((along * along + secondNormal[i] * secondNormal[i]) / z)
                            / power)
                : 0;
      }
    };
  }

  private boolean isLognormal() {
    return model.beta() > HIGHEST_BETA || model.sigma() == 0;
  }

  /**
   * Replaces normal numbers. The first try is on the sampler's own numbers, so that evenly spread
   * ones keep their gain.
   */
  private static void drawGammas(
      double shape, double[][] uniforms, RandomStream retries, double[] out, int n) {

    for (int i = 0; i < n; i++) {
      double value = Variates.tryGamma(shape + 1, out[i], uniforms[2][i]);
      if (Double.isNaN(value)) {
        retries.restart(Double.doubleToRawLongBits(uniforms[2][i]));
        value = Variates.gamma(shape + 1, retries);
      }
      out[i] = value * Elementary.exp(Elementary.log(uniforms[3][i]) / shape);
    }
  }
}
