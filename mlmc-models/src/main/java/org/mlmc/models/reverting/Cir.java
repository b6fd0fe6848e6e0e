package org.mlmc.models.reverting;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.models.distribution.Variates;

/** The short rate of Cox, Ingersoll and Ross: dr = kappa (theta - r) dt + sigma sqrt(r) dW. */
public final class Cir extends ShortRate {
  private static final Model EQUATIONS = equations(true, Expression::sqrt);

  private static final Parameter<Double> R0 =
      Parameter.of("r0", Types.rate().atLeast(0), "The short rate today.");
  private static final Parameter<Double> THETA =
      Parameter.of("theta", Types.rate().atLeast(0), Reversion.THETA.meaning());

  /** Keeps a far negative increment within the domain of {@link Normal#quantile}. */
  private static final double LEAST_UNIFORM = 0x1p-60;

  private final SquareRoot root;

  private Cir(double r0, Reversion reversion, double rateBump) {
    super(EQUATIONS, r0, reversion, rateBump);
    root = new SquareRoot(reversion);
  }

  /** The model that starts at the rate r0. */
  public static Cir of(double r0, Reversion reversion) {
    THETA.check(reversion.theta());
    return new Cir(R0.check(r0), reversion, 0);
  }

  @Override
  public List<String> preferredSchemes() {
    return root.meetsFeller()
        ? List.of("ninomiya-victoir", "quadratic-exponential")
        : List.of("exact-variance", "ninomiya-victoir", "quadratic-exponential");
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
  public Optional<String> flowObjection() {
    return root.flowObjection();
  }

  @Override
  public void driftFlow(double t, double h, double[][] x, int n) {
    reversion().flow(root.inflow(), h, x[0], 1, x[1], n);
  }

  @Override
  public void diffusionFlow(double t, int factor, double[] dw, double[][] x, int n) {
    SquareRoot.flow(reversion().sigma(), dw, x[0], n);
  }

  @Override
  public Scheme exactScheme() {
    return new ChiSquared();
  }

  @Override
  Factory factory() {
    return new Factory();
  }

  @Override
  ShortRate with(Reversion newReversion, double newRateBump) {
    return new Cir(r0(), newReversion, newRateBump);
  }

  /** The usual formula, arranged so that it neither overflows nor divides by sigma. */
  @Override
  double logBond(double maturity) {
    Reversion r = reversion();
    double gamma = Math.sqrt(r.kappa() * r.kappa() + 2 * r.sigma() * r.sigma());
    if (gamma == 0) {
      return -r0() * maturity;
    }
    double duration = -Math.expm1(-gamma * maturity) / gamma;
    double z = -duration * r.sigma() * r.sigma() / (gamma + r.kappa());
    double logOverZ = z == 0 ? 1 : Math.log1p(z) / z;
    return 2 * r.kappa() * r.theta() / (gamma + r.kappa()) * (duration * logOverZ - maturity)
        - r0() * duration / (1 + z);
  }

  /** Moves the rate to its conditional mean plus a surprise, of which the integral gets h / 2. */
  void moveBy(double[] surprise, double h, double[][] x, int n) {
    moveByMean(h, x, n);
    Rows.add(0.5 * h, surprise, x[1], n);
    Rows.add(1, surprise, x[0], n);
    Rows.positivePart(1, x[0], 0, x[0], n);
  }

  /**
   * The rate's exact transition, a gamma number whose shape is a Poisson number. The integral
   * between the grid's times is not sampled, so a bond keeps a bias of second order.
   */
  private final class ChiSquared implements Scheme {
    @Override
    public int uniforms(Process process) {
      return 1;
    }

    @Override
    public double weakOrder(Process process) {
      return 2;
    }

    @Override
    public boolean needsIndependentPaths(Process process) {
      return true;
    }

    @Override
    public Stepper stepper(Process process, int capacity) {
      Reversion r = reversion();
      double[] surprise = new double[capacity];
      RandomStream random = new RandomStream(0);
      return (t, h, x, dw, uniforms, n) -> {
        double scale = 0.5 * r.sigma() * r.sigma() * r.duration(h);
        double inflow = r.kappa() * r.theta() * r.duration(h);
        double decay = 1 - r.kappa() * r.duration(h);
        for (int i = 0; i < n && scale > 0; i++) {
          double kept = x[0][i] * decay;
          double u = Math.min(Normal.cdf(dw[0][i] / Math.sqrt(h)), Math.nextDown(1.0));
          double count = Variates.poisson(Math.max(u, LEAST_UNIFORM), kept / scale);
          random.restart(Double.doubleToRawLongBits(uniforms[0][i]));
          surprise[i] = scale * Variates.gamma(inflow / scale + count, random) - kept - inflow;
        }
        moveBy(surprise, h, x, n);
      };
    }
  }

  /** Registers {@code cir}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "cir",
          "The square-root short rate of Cox, Ingersoll and Ross.",
          R0,
          Reversion.KAPPA,
          THETA,
          Reversion.SIGMA);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("r0", 0.03, "kappa", 0.5, "theta", 0.05, "sigma", 0.1);
    }

    @Override
    public Process create(Arguments a) {
      return of(
          a.get(R0), new Reversion(a.get(Reversion.KAPPA), a.get(THETA), a.get(Reversion.SIGMA)));
    }
  }
}
