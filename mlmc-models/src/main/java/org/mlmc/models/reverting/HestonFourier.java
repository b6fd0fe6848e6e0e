package org.mlmc.models.reverting;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;
import org.mlmc.api.numerics.Black;
import org.mlmc.models.distribution.JumpLaw;

/**
 * Heston's European price by Lewis' integral along Im u = -1/2, less the same for Black-Scholes at
 * the mean variance. The characteristic function is in the form that stays on one branch of the
 * logarithm at long maturities, and never divides by sigma. Jumps multiply it by their own. All
 * strikes share its values.
 */
record HestonFourier(Heston model, JumpLaw jumps, double maturity) {
  /**
   * Bounds the work where the integrand hardly decays, as at a correlation of 1. No price is given
   * then.
   */
  private static final int MOST_PANELS = 20_000;

  /** Gauss-Legendre nodes in a panel: enough for one period of a cosine to rounding. */
  private static final int PANEL_NODES = 16;

  /** The most radians that exp(i u moneyness) turns through in a panel: just under a period. */
  private static final double PANEL_PHASE = 6;

  /** Keeps the width that the phase allows finite at the money. */
  private static final double LEAST_MONEYNESS = 1e-9;

  /** The distance from the axis to the poles of 1 / (u^2 + 1/4). Panels double from this width. */
  private static final double FIRST_PANEL_WIDTH = 0.5;

  /**
   * The integral ends where its tail, at most the size of the characteristic functions over u, is
   * below this.
   */
  private static final double TAIL_TOLERANCE = 1e-13;

  /**
   * Below this size, ln(1 + z) / z cancels, and three terms of its series are right to rounding.
   */
  private static final double LOG_SERIES_LIMIT = 1e-5;

  private static final GaussIntegrator RULE =
      new GaussIntegratorFactory().legendre(PANEL_NODES, 0, 1);

  /** Calls (sign 1) or puts (sign -1). */
  Optional<double[]> prices(double sign, double[] strikes) {
    double forward = model.market().forward(maturity);
    double variance = model.variance().meanIntegral(model.v0(), maturity);
    double[] moneyness =
        Arrays.stream(strikes)
            .map(strike -> strike == 0 ? 0 : Math.log(forward / strike))
            .toArray();
    boolean isBlack = !jumps.isPresent() && (model.variance().sigma() == 0 || variance <= 0);
    Optional<double[]> integrals =
        isBlack || maturity == 0
            ? Optional.of(new double[strikes.length])
            : integrals(moneyness, variance);
    return integrals.map(
        values ->
            IntStream.range(0, strikes.length)
                .mapToDouble(
                    k ->
                        model.discount(maturity)
                            * Math.max(
                                0,
                                Black.option(sign, forward, strikes[k], variance)
                                    - Math.sqrt(forward * strikes[k]) * values[k] / Math.PI))
                .toArray());
  }

  private Optional<double[]> integrals(double[] moneyness, double variance) {
    // Jumps turn the phase too, by their compensator and by a few of their means.
    double turning =
        Arrays.stream(moneyness).map(Math::abs).max().orElse(0)
            + (jumps.isPresent()
                ? Math.abs(jumps.compensator()) * maturity
                    + 3
                        * (Math.abs(jumps.mean()) + jumps.volatility())
                        * (1 + jumps.intensity() * maturity)
                : 0);
    double widest = Math.min(1 / Math.sqrt(variance), PANEL_PHASE / (turning + LEAST_MONEYNESS));
    double[] integrals = new double[moneyness.length];
    // By strike and node: exp(i u moneyness) from a panel's start. It lasts while the width does.
    double[][] cosines = new double[moneyness.length][PANEL_NODES];
    double[][] sines = new double[moneyness.length][PANEL_NODES];
    double[] real = new double[PANEL_NODES];
    double[] imaginary = new double[PANEL_NODES];
    double from = 0;
    double width = 0;
    for (int panel = 0; panel < MOST_PANELS; panel++) {
      boolean isWider = width < widest;
      width = Math.min(widest, Math.max(FIRST_PANEL_WIDTH, from));
      for (int j = 0; j < PANEL_NODES; j++) {
        double u = from + width * RULE.getPoint(j);
        double square = u * u + 0.25;
        Complex value = exponent(u).add(jumpExponent(u)).exp();
        real[j] =
            width
                * RULE.getWeight(j)
                * (value.getReal() - Math.exp(-0.5 * variance * square))
                / square;
        imaginary[j] = width * RULE.getWeight(j) * value.getImaginary() / square;
        for (int k = 0; isWider && k < moneyness.length; k++) {
          cosines[k][j] = Math.cos((u - from) * moneyness[k]);
          sines[k][j] = Math.sin((u - from) * moneyness[k]);
        }
      }
      for (int k = 0; k < moneyness.length; k++) {
        integrals[k] += turned(real, imaginary, cosines[k], sines[k], from * moneyness[k]);
      }
      from += width;
      // The jumps' factor is at most 1 in size, and may come back up to that.
      if (Math.exp(exponent(from).getReal()) + Math.exp(-0.5 * variance * from * from)
          < TAIL_TOLERANCE * from) {
        return Optional.of(integrals);
      }
    }
    return Optional.empty();
  }

  /** The real part of a panel's sum, with each node turned by its own angle and by one for all. */
  private static double turned(
      double[] real, double[] imaginary, double[] cosines, double[] sines, double angle) {
    double x = 0;
    double y = 0;
    for (int j = 0; j < PANEL_NODES; j++) {
      x += real[j] * cosines[j] - imaginary[j] * sines[j];
      y += real[j] * sines[j] + imaginary[j] * cosines[j];
    }
    return x * Math.cos(angle) - y * Math.sin(angle);
  }

  /** With z = 1/2 + i u: intensity T (E exp(z J) - 1), less z times the compensator. */
  private Complex jumpExponent(double u) {
    if (!jumps.isPresent()) {
      return Complex.ZERO;
    }
    Complex z = new Complex(0.5, u);
    Complex one =
        z.multiply(z.multiply(jumps.volatility() * jumps.volatility() / 2).add(jumps.mean())).exp();
    return one.subtract(1)
        .multiply(jumps.intensity())
        .subtract(z.multiply(jumps.compensator()))
        .multiply(maturity);
  }

  /** Without jumps, the logarithm of the characteristic function of ln(S / forward) at u - i/2. */
  private Complex exponent(double u) {
    if (model.variance().sigma() == 0) {
      return new Complex(
          -0.5 * model.variance().meanIntegral(model.v0(), maturity) * (u * u + 0.25));
    }
    Reversion v = model.variance();
    double sigmaSquared = v.sigma() * v.sigma();
    double square = u * u + 0.25;
    Complex beta =
        new Complex(v.kappa() - model.rho() * v.sigma() / 2, -model.rho() * v.sigma() * u);
    Complex d = beta.multiply(beta).add(sigmaSquared * square).sqrt();
    Complex limit = new Complex(-square).divide(beta.add(d)); // (beta - d) / sigma^2
    Complex faded = Complex.ONE.subtract(d.multiply(-maturity).exp());
    Complex ratio = limit.multiply(faded).divide(d.multiply(2));
    Complex z = ratio.multiply(sigmaSquared);
    Complex logOverZ =
        z.abs() < LOG_SERIES_LIMIT
            ? z.multiply(z.divide(3).subtract(0.5)).add(1)
            : z.add(1).log().divide(z);
    Complex constant =
        limit
            .multiply(maturity)
            .subtract(ratio.multiply(logOverZ).multiply(2))
            .multiply(v.kappa() * v.theta());
    Complex slope = faded.multiply(-square).divide(d.multiply(2).multiply(z.add(1)));
    return constant.add(slope.multiply(model.v0()));
  }
}
