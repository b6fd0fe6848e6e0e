package org.mlmc.models.reverting;

import java.util.Optional;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.api.scheme.Stepper;

/**
 * The scheme of Andersen, "Efficient simulation of the Heston stochastic volatility model", with
 * his martingale correction. It matches two moments of the square-root factor, whether or not the
 * Feller condition holds. It also steps {@link Cir}.
 */
public final class QuadraticExponential implements Scheme {
  /** The scheme. */
  public QuadraticExponential() {}

  @Override
  public Optional<String> objection(Process process) {
    return process instanceof SquareRootVariance || process instanceof Cir
        ? Optional.empty()
        : Optional.of("it needs a square-root variance or rate");
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    if (process instanceof SquareRootVariance heston) {
      return new HestonStepper(heston, capacity);
    }
    Cir cir = (Cir) process;
    MomentMatch match = new MomentMatch(cir.reversion(), capacity);
    double[] normal = new double[capacity];
    return (t, h, x, dw, uniforms, n) -> {
      Rows.scale(1 / Math.sqrt(h), dw[0], normal, n);
      match.sample(h, x[0], normal, 0, n);
      cir.moveBy(match.surprise, h, x, n);
    };
  }

  /** ln S moves by K2 (v' - m) and a normal number, less what makes its exponential's mean 1. */
  private static final class HestonStepper implements Stepper {
    private final SquareRootVariance model;
    private final Reversion reversion;
    private final MomentMatch match;
    private final double[] normal;
    private final double rho;

    HestonStepper(SquareRootVariance model, int capacity) {
      this.model = model;
      reversion = ExactVariance.reversion(model);
      match = new MomentMatch(reversion, capacity);
      normal = new double[capacity];
      rho = model.sigma() > 1e-12 ? model.rho() : 0;
    }

    @Override
    public void advance(
        double t, double h, double[][] x, double[][] dw, double[][] uniforms, int n) {

      double other = Math.sqrt(1 - rho * rho);
      double leverage = rho == 0 ? 0 : rho / reversion.sigma();
      double k2 = leverage + 0.5 * h * (reversion.kappa() * leverage - 0.5);
      double k3 = 0.5 * h * other * other;
      double root = Math.sqrt(h);
      double[] logPrice = x[0];
      double[] v = x[1];
      Rows.combine(rho / root, dw[0], other / root, dw[1], normal, n);
      match.sample(h, v, normal, k2 + 0.5 * k3, n);
      Rows.combine(other / root, dw[0], -rho / root, dw[1], normal, n);
      double growth = h * model.growth(t);
      double[] mean = match.mean;
      double[] surprise = match.surprise;
      double[] cumulant = match.cumulant;
      for (int i = 0; i < n; i++) {
        double next = Math.max(mean[i] + surprise[i], 0);
        logPrice[i] +=
            growth
                + k2 * surprise[i]
                - cumulant[i]
                - 0.5 * k3 * (v[i] + mean[i])
                + Math.sqrt(k3 * (v[i] + next)) * normal[i];
        v[i] = next;
      }
    }
  }

  /** Registers {@code quadratic-exponential}. */
  public static final class Factory extends SchemeFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "quadratic-exponential",
          "Andersen's moment matching for heston and cir, with martingale correction.");
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new QuadraticExponential();
    }
  }
}
