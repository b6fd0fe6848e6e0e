package org.mlmc.models.reverting;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.api.wiener.Grid;
import org.mlmc.models.distribution.ChiSquaredQuantiles;

/**
 * Samples a square-root variance or short rate exactly, by inverting its transition law, and the
 * rest of the state given its path. Coarse levels read the same path, so they couple also where the
 * Feller condition fails.
 */
public final class ExactVariance implements ConditionalScheme {
  /** Below this sigma the factor is all but certain, and dividing by it would lose digits. */
  private static final double LEAST_SIGMA = 1e-4;

  /**
   * A job needs a table of 160 kB for its model and for each bump of sigma, and several jobs may
   * run at once.
   */
  private static final int MOST_TABLES = 64;

  /** By degrees of freedom, for all jobs. A table takes a millisecond or two to make. */
  private static final Map<Double, ChiSquaredQuantiles> TABLES = new ConcurrentHashMap<>();

  /** The scheme. */
  public ExactVariance() {}

  @Override
  public Optional<String> objection(Process process) {
    if (!(process instanceof SquareRootVariance || process instanceof Cir)) {
      return Optional.of("it needs a square-root variance or rate");
    }
    return reversion(process).sigma() < LEAST_SIGMA
        ? Optional.of("it needs a sigma of at least 0.0001")
        : Optional.empty();
  }

  @Override
  public double weakOrder(Process process) {
    return 2;
  }

  @Override
  public Stepper stepper(Process process, int capacity) {
    Grid oneStep = Grid.of(0, 1);
    if (process instanceof SquareRootVariance model) {
      VarianceCoupler coupler = new VarianceCoupler(model, table(model), oneStep, capacity);
      return (t, h, x, dw, uniforms, n) -> coupler.step(t, h, x, dw, n);
    }
    RateCoupler coupler = new RateCoupler((Cir) process, table(process), oneStep, capacity);
    return (t, h, x, dw, uniforms, n) -> coupler.step(h, x, dw[0], n);
  }

  @Override
  @Internal
  public Coupler coupler(Process process, Grid fine, int capacity) {
    return process instanceof SquareRootVariance model
        ? new VarianceCoupler(model, table(model), fine, capacity)
        : new RateCoupler((Cir) process, table(process), fine, capacity);
  }

  /**
   * Where the variance can reach zero, a path's derivative has tails too heavy for an error bar to
   * be trusted. So it has where the residual shock can vanish.
   */
  @Override
  @Internal
  public double[] reversibleNumbers(Process process) {
    return process instanceof SquareRootVariance model
            && new SquareRoot(reversion(model)).meetsFeller()
            && Math.abs(model.rho()) < 1
        ? VarianceReverser.numbers(model)
        : new double[0];
  }

  static Reversion reversion(Process process) {
    return process instanceof SquareRootVariance model
        ? new Reversion(model.kappa(), model.theta(), model.sigma())
        : ((Cir) process).reversion();
  }

  private static ChiSquaredQuantiles table(Process process) {
    if (TABLES.size() > MOST_TABLES) {
      TABLES.clear();
    }
    return TABLES.computeIfAbsent(
        SquareRootSteps.degrees(reversion(process)), ChiSquaredQuantiles::new);
  }

  /** Registers {@code exact-variance}. */
  public static final class Factory extends SchemeFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "exact-variance",
          "Exact steps of a square-root variance or rate, and the rest given its path.");
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new ExactVariance();
    }
  }
}
