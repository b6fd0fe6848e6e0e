package org.mlmc.models.reverting;

import java.util.Optional;

/** The diffusion dx = kappa (theta - x) dt + sigma sqrt(x) dW. */
record SquareRoot(Reversion reversion) {
  /** The Stratonovich drift at 0: kappa xi, where xi = theta - sigma^2 / (4 kappa). */
  double inflow() {
    return reversion.kappa() * reversion.theta() - reversion.sigma() * reversion.sigma() / 4;
  }

  boolean meetsFeller() {
    return 2 * reversion.kappa() * reversion.theta() >= reversion.sigma() * reversion.sigma();
  }

  Optional<String> flowObjection() {
    return inflow() >= 0
        ? Optional.empty()
        : Optional.of("its drift flow is not defined when sigma^2 is above 4 kappa theta");
  }

  /** out = scale sqrt(max(x, 0)). */
  static void root(double scale, double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = scale * Math.sqrt(0.5 * (x[i] + Math.abs(x[i])));
    }
  }

  /** The flow of scale sqrt(x), for the times dw. */
  static void flow(double scale, double[] dw, double[] x, int n) {
    for (int i = 0; i < n; i++) {
      double root = Math.sqrt(x[i]) + 0.5 * scale * dw[i];
      x[i] = root * root;
    }
  }
}
