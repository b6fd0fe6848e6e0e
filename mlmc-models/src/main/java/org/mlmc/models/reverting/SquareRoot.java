package org.mlmc.models.reverting;

import java.util.Optional;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;

/**
 * The diffusion dx = kappa (theta - x) dt + sigma sqrt(x) dW. Its coefficients read max(x, 0) and
 * the state keeps its sign, which makes Euler's scheme the full truncation of Lord, Koekkoek and
 * van Dijk.
 */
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

  /** Writes max(x, 0) to {@code positive}, and the drift to {@code out}. */
  void drift(double[] x, double[] positive, double[] out, int n) {
    Rows.positivePart(1, x, 0, positive, n);
    Rows.affine(-reversion.kappa(), positive, reversion.kappa() * reversion.theta(), out, n);
  }

  /** out = scale sqrt(max(x, 0)). */
  static void root(double scale, double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = scale * Math.sqrt(0.5 * (x[i] + Math.abs(x[i])));
    }
  }

  /** The derivative of {@link #root} along a direction. */
  static void rootDerivative(double scale, double[] x, double[] direction, double[] out, int n) {
    root(1, x, out, n);
    for (int i = 0; i < n; i++) {
      // 1 / sqrt(x) where x is positive and 0 elsewhere, with no branch.
      out[i] = 0.5 * scale * direction[i] * out[i] / (out[i] * out[i] + Elementary.TINY);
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
