package org.mlmc.validation.reference;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;

/**
 * European and digital options under Heston, as (1 / π) ∫ Re[(F / K)^z M(z) g(z)] du along z = ½ +
 * iu. F is the forward, M(z) = E (S / F)^z = exp(C + D v0), and g is the payoff's transform. See
 * Lewis, "A simple option formula for general jump-diffusion and other exponential Lévy processes";
 * M is in the form of Albrecher, Mayer, Schoutens and Tistaert, "The little Heston trap".
 */
final class HestonFourier implements Method {
  /** M divides by σ², and loses its digits below this σ. */
  private static final double LEAST_SIGMA = 5e-3;

  /** Gauss-Legendre points in a panel at level 0; each level adds four. */
  private static final int POINTS = 12;

  /** The first panel's width: the distance to g's poles. Later ones grow with that distance. */
  private static final double FIRST_PANEL = 0.5;

  /** The most that the phase may turn within a panel: about one wave. */
  private static final double PHASE = 6;

  /** While M is near to Gaussian, its phase turns slower than this many standard deviations. */
  private static final double GAUSSIAN_PHASE = 5;

  /** The integral ends where |M| is below this. */
  private static final double NEGLIGIBLE = 1e-15;

  /** M hardly decays if |ρ| is 1; after this many panels the job counts as not covered. */
  private static final int MAX_PANELS = 50_000;

  static boolean covers(Market market) {
    return market.variance().sigma() >= LEAST_SIGMA;
  }

  @Override
  public boolean isSecondOrder() {
    return false;
  }

  @Override
  public int finestLevel() {
    return 2;
  }

  @Override
  public Solution solve(Market market, Contract contract, int level) {
    double maturity = contract.maturity();
    double spot = market.spot();
    double forward = spot * Math.exp(market.carry(0, maturity));
    double[] sums = integrals(market, contract, Math.log(forward / contract.strike()), level);
    // The integral is −E min(S, K), or a digital's cash call or asset put; parity gives the rest.
    boolean call = contract.sign() > 0;
    boolean digital = contract.kind() == Contract.Kind.DIGITAL;
    double shares = call ? (digital ? contract.shares() : 1) : 0;
    double cash = call ? 0 : (digital ? contract.cash() : contract.strike());
    double discount = market.discount(0, maturity);
    double price = discount * (shares * forward + cash + sums[0]);
    double delta = discount * (shares * forward + sums[1]) / spot;
    double theta =
        market.rate().after(0) * price - market.carryAfter(0) * spot * delta - discount * sums[3];
    return new Solution(
        price,
        delta,
        discount * sums[2] / (spot * spot),
        theta,
        OptionalDouble.of(2 * market.volatility().after(0) * discount * sums[4]));
  }

  /** The integral, and those with the factors z, z (z − 1), ∂ ln M / ∂T and D. */
  private static double[] integrals(Market market, Contract contract, double moneyness, int level) {
    Market.Variance p = market.variance();
    double time = contract.maturity();
    double v0 = Math.pow(market.volatility().after(0), 2);
    double pull = p.kappa() * p.theta();
    double sigma2 = p.sigma() * p.sigma();
    double deviation = market.deviation(0, time);
    double widest =
        PHASE
            / (Math.abs(moneyness)
                + deviation
                + Math.min((v0 + pull * time) / p.sigma(), GAUSSIAN_PHASE * deviation));
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(POINTS + 4 * level, 0, 1);
    double[] sums = new double[5];
    double start = 0;
    for (int panel = 0; panel < MAX_PANELS; panel++) {
      double width = Math.min(widest, FIRST_PANEL + start / 2);
      double size = 0;
      for (int i = 0; i < rule.getNumberOfPoints(); i++) {
        Complex z = new Complex(0.5, start + width * rule.getPoint(i));
        Complex zz = z.multiply(z.subtract(1));
        Complex b = z.multiply(-p.rho() * p.sigma()).add(p.kappa());
        Complex root = b.multiply(b).subtract(zz.multiply(sigma2)).sqrt();
        Complex limit = zz.divide(b.add(root));
        Complex ratio = limit.multiply(sigma2).divide(b.add(root));
        Complex decay = root.multiply(-time).exp();
        Complex rest = Complex.ONE.subtract(ratio.multiply(decay));
        Complex d = limit.multiply(Complex.ONE.subtract(decay)).divide(rest);
        Complex log = rest.divide(Complex.ONE.subtract(ratio)).log();
        Complex exponent =
            limit
                .multiply(time)
                .subtract(log.multiply(2 / sigma2))
                .multiply(pull)
                .add(d.multiply(v0));
        // Riccati's equation: D′ = ½ z (z − 1) − b D + ½ σ² D², and C′ = κ θ D.
        Complex growth =
            zz.add(d.multiply(d).multiply(sigma2))
                .divide(2)
                .subtract(b.multiply(d))
                .multiply(v0)
                .add(d.multiply(pull));
        Complex term =
            exponent
                .add(z.multiply(moneyness))
                .exp()
                .multiply(transform(contract, z))
                .multiply(width * rule.getWeight(i) / Math.PI);
        Complex[] factors = {Complex.ONE, z, zz, growth, d};
        for (int k = 0; k < sums.length; k++) {
          sums[k] += term.multiply(factors[k]).getReal();
        }
        size = Math.max(size, Math.exp(exponent.getReal()));
      }
      if (size < NEGLIGIBLE) {
        return sums;
      }
      start += width;
    }
    Arrays.fill(sums, Double.NaN);
    return sums;
  }

  private static Complex transform(Contract contract, Complex z) {
    Complex cash = z.reciprocal();
    Complex asset = z.subtract(1).reciprocal().multiply(contract.strike());
    return contract.kind() == Contract.Kind.DIGITAL
        ? cash.multiply(contract.cash())
            .add(asset.multiply(contract.shares()))
            .multiply(contract.sign())
        : cash.multiply(asset);
  }
}
