package org.mlmc.models.reverting;

import java.util.Map;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/** Vasicek's short rate: dr = kappa (theta - r) dt + sigma dW. */
public final class Vasicek extends ShortRate {
  private static final Model EQUATIONS = equations(false, r -> r.constant(1));

  private static final Parameter<Double> R0 =
      Parameter.of("r0", Types.rate(), "The short rate today.");

  private Vasicek(double r0, Reversion reversion, double rateBump) {
    super(EQUATIONS, r0, reversion, rateBump);
  }

  /** The model that starts at the rate r0. */
  public static Vasicek of(double r0, Reversion reversion) {
    return new Vasicek(R0.check(r0), reversion, 0);
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    equations().drift(t, x, out, n);
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    equations().diffusion(t, x, factor, out, n);
  }

  @Override
  public void diffusionDerivative(
      double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
    equations().diffusionDerivative(t, x, factor, direction, out, n);
  }

  @Override
  public void driftFlow(double t, double h, double[][] x, int n) {
    moveByMean(h, x, n);
  }

  @Override
  public void diffusionFlow(double t, int factor, double[] dw, double[][] x, int n) {
    Rows.add(reversion().sigma(), dw, x[0], n);
  }

  @Override
  public Scheme exactScheme() {
    return new JointNormal();
  }

  @Override
  Factory factory() {
    return new Factory();
  }

  @Override
  ShortRate with(Reversion newReversion, double newRateBump) {
    return new Vasicek(r0(), newReversion, newRateBump);
  }

  @Override
  double logBond(double maturity) {
    Reversion r = reversion();
    return 0.5 * r.sigma() * r.sigma() * r.durationSquareIntegral(maturity)
        - r.meanIntegral(r0(), maturity);
  }

  /** The integral's noise J is normal given the increment, and the rate's is dW - kappa J. */
  private final class JointNormal implements Scheme {
    @Override
    public double weakOrder(Process process) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public int uniforms(Process process) {
      return 1;
    }

    @Override
    public Stepper stepper(Process process, int capacity) {
      Reversion r = reversion();
      double[] noise = new double[capacity];
      double[] work = new double[capacity];
      return (t, h, x, dw, uniforms, n) -> {
        double slope = r.durationIntegral(h) / h;
        double residual = Math.sqrt(Math.max(0, r.durationSquareIntegral(h) - slope * slope * h));
        Normal.quantiles(uniforms[0], residual, work, noise, n);
        Rows.add(slope, dw[0], noise, n);
        moveByMean(h, x, n);
        Rows.add(r.sigma(), dw[0], x[0], n);
        Rows.add(-r.sigma() * r.kappa(), noise, x[0], n);
        Rows.add(r.sigma(), noise, x[1], n);
      };
    }
  }

  /** Registers {@code vasicek}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "vasicek",
          "Vasicek's normal short rate.",
          R0,
          Reversion.KAPPA,
          Reversion.THETA,
          Reversion.SIGMA);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("r0", 0.01, "kappa", 0.3, "theta", 0.03, "sigma", 0.02);
    }

    @Override
    public Process create(Arguments a) {
      return of(
          a.get(R0),
          new Reversion(a.get(Reversion.KAPPA), a.get(Reversion.THETA), a.get(Reversion.SIGMA)));
    }
  }
}
