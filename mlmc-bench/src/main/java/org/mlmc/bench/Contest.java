package org.mlmc.bench;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;

/** A job on which the libraries race to a tolerance, with its independent price. */
enum Contest {
  /** By the Black-Scholes formula. */
  EUROPEAN("European call", 0.005, 10.45058357219),
  /** By quadrature on exact samples, to 4e-5. */
  ASIAN("Arithmetic Asian, 12 dates", 0.0005, 6.156021241433),
  /** By the reflection formula. */
  BARRIER("Down-and-out call at 85", 0.005, 9.949270308634),
  /** By the Fourier integral. */
  HESTON("Heston call", 0.01, 10.45967166462),
  /** By Gauss-Legendre quadrature from date to date. */
  WEEKLY("Up-and-out call at 130, 52 dates", 0.0038, 3.813005221863),
  /** By Gauss-Legendre quadrature from date to date. */
  DAILY("Up-and-out call at 130, 252 dates", 0.0036, 3.558493853312),
  /** By the Fourier integral. */
  HESTON_YEAR("Heston call, 1 year, sigma 0.8", 0.0076, 8.146183075215),
  /** By the Fourier integral. */
  HESTON_DECADE("Heston call, 10 years, sigma 1", 0.05, 13.084670136992),
  /** By finite differences, to 0.001. */
  HESTON_BARRIER("Heston down-and-out call at 90, sigma 0.9", 0.006, 5.976117),
  /** By finite differences, to 0.0002. */
  AMERICAN("American put", 0.0083, 8.313182),
  /** The same put. */
  AMERICAN_GREEKS("American put with five Greeks", 0.0083, 8.313182);

  static final List<Contest> TEXTBOOK = List.of(EUROPEAN, ASIAN, BARRIER, HESTON);
  static final List<Contest> HARD = List.copyOf(EnumSet.range(WEEKLY, AMERICAN_GREEKS));

  final String title;
  final double tolerance;
  final double reference;

  Contest(String title, double tolerance, double reference) {
    this.title = title;
    this.tolerance = tolerance;
    this.reference = reference;
  }

  Job job() {
    Job job =
        switch (this) {
          case EUROPEAN -> Jobs.gbm("european");
          case ASIAN -> Jobs.gbm("asian").with("option.monitoring", 12);
          case BARRIER -> Jobs.barrier();
          case HESTON -> Jobs.heston();
          case WEEKLY -> Jobs.upAndOut(52);
          case DAILY -> Jobs.upAndOut(252);
          case HESTON_YEAR -> Jobs.heston(0.03, 1.5, 0.04, 0.8, -0.7);
          case HESTON_DECADE -> Jobs.heston(0, 0.5, 0.04, 1, -0.9).with("option.maturity", 10);
          case HESTON_BARRIER ->
              Jobs.heston(0.03, 1.5, 0.05, 0.9, -0.7)
                  .with("process.dividend-yield", 0.01)
                  .with("option.type", "barrier")
                  .with("option.knock", "down-out")
                  .with("option.barrier", 90);
          case AMERICAN ->
              Jobs.gbm("american")
                  .with("option.right", "put")
                  .with("process.rate", 0.04)
                  .with("process.volatility", 0.25);
          case AMERICAN_GREEKS ->
              AMERICAN
                  .job()
                  .withGreeks(Greek.DELTA, Greek.GAMMA, Greek.VEGA, Greek.RHO, Greek.THETA);
        };
    return job.withTolerance(tolerance);
  }

  /** The title with the tolerance. */
  String heading() {
    return title + ", " + BigDecimal.valueOf(tolerance).stripTrailingZeros().toPlainString();
  }

  /** A price's error in tolerances. A time counts for nothing if the price is wrong. */
  double error(double price) {
    double error = Math.abs(price - reference) / tolerance;
    if (!(error <= 4)) {
      throw new IllegalStateException(title + ": the price " + price + " misses " + reference);
    }
    return error;
  }
}
