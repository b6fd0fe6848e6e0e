package org.mlmc.models.reverting;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;
import org.mlmc.models.formula.Black;

/**
 * Heston's European price by Lewis' integral along Im u = -1/2, less the same for Black-Scholes at
 * the mean variance. The characteristic function is in the form that stays on one branch of the
 * logarithm at long maturities, and never divides by sigma.
 */
record HestonFourier(Heston model, double maturity) {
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

  OptionalDouble european(double sign, double strike) {
    double forward = model.market().forward(maturity);
    double variance = model.variance().meanIntegral(model.v0(), maturity);
    double black = Black.option(sign, forward, strike, variance);
    if (model.variance().sigma() == 0 || variance <= 0 || strike == 0) {
      return OptionalDouble.of(model.discount(maturity) * black);
    }
    double moneyness = Math.log(forward / strike);
    double widest =
        Math.min(1 / Math.sqrt(variance), PANEL_PHASE / (Math.abs(moneyness) + LEAST_MONEYNESS));
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(PANEL_NODES, 0, 1);
    double integral = 0;
    double from = 0;
    for (int panel = 0; panel < MOST_PANELS; panel++) {
      double start = from;
      double width = Math.min(widest, Math.max(FIRST_PANEL_WIDTH, from));
      integral += width * rule.integrate(s -> integrand(start + s * width, moneyness, variance));
      from += width;
      if (characteristic(from).abs() + Math.exp(-0.5 * variance * from * from)
          < TAIL_TOLERANCE * from) {
        double value = black - Math.sqrt(forward * strike) * integral / Math.PI;
        return OptionalDouble.of(model.discount(maturity) * Math.max(value, 0));
      }
    }
    return OptionalDouble.empty();
  }

  private double integrand(double u, double moneyness, double variance) {
    double square = u * u + 0.25;
    Complex excess = characteristic(u).subtract(Math.exp(-0.5 * variance * square));
    return (excess.getReal() * Math.cos(u * moneyness)
            - excess.getImaginary() * Math.sin(u * moneyness))
        / square;
  }

  /** The characteristic function of ln(S / forward) at u - i/2. */
  private Complex characteristic(double u) {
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
    return constant.add(slope.multiply(model.v0())).exp();
  }
}
