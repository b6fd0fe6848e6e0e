package org.mlmc.bench;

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
  HESTON("Heston call", 0.01, 10.45967166462);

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
        };
    return job.withTolerance(tolerance);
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
