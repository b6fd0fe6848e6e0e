package org.mlmc.api.process;

import java.util.List;
import org.mlmc.api.numerics.Rows;

/**
 * A process whose state is (ln S, v), with
 *
 * <pre>
 * d ln S = (growth(t) - v / 2) dt + sqrt(v) dW1
 * dv = kappa (theta - v) dt + sigma sqrt(v) (rho dW1 + sqrt(1 - rho^2) dW2)
 * </pre>
 *
 * <p>The schemes {@code exact-variance} and {@code quadratic-exponential} then work on it, and are
 * its defaults. It may also have {@link Jumps} and {@link Dividends}.
 */
public interface SquareRootVariance extends Process {
  /** The speed of reversion per year. */
  double kappa();

  /** The level that the variance reverts to. */
  double theta();

  /** The scale of the variance's diffusion. */
  double sigma();

  /** The correlation of the price and its variance. */
  double rho();

  /**
   * The price's rate of growth just after time t, less any compensator. Its changes are break
   * times.
   */
  double growth(double t);

  @Override
  default int factors() {
    return 2;
  }

  @Override
  default boolean isLogarithmic() {
    return true;
  }

  @Override
  default List<String> preferredSchemes() {
    return List.of("exact-variance", "quadratic-exponential", "euler");
  }

  @Override
  default void drift(double t, double[][] x, double[][] out, int n) {
    Rows.positivePart(1, x[1], 0, out[0], n);
    Rows.affine(-kappa(), out[0], kappa() * theta(), out[1], n);
    Rows.affine(-0.5, out[0], growth(t), out[0], n);
  }

  @Override
  default void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    double[] root = out[0];
    Rows.positivePart(1, x[1], 0, root, n);
    for (int i = 0; i < n; i++) {
      root[i] = Math.sqrt(root[i]);
    }
    Rows.scale(sigma() * (factor == 0 ? rho() : Math.sqrt(1 - rho() * rho())), root, out[1], n);
    if (factor == 1) {
      Rows.fill(0, root, n);
    }
  }
}
