package org.mlmc.models.reverting;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.models.formula.Formulas;

/**
 * A mean-reverting short rate. The state is the rate and its integral, by which payments are
 * discounted along the path. Rho moves the whole rate by a constant, and vega is to sigma.
 */
abstract class ShortRate
    implements PathDiscount, DiffusionDerivative, Flows, ExactTransition, Formulas {
  private final double r0;
  private final Reversion reversion;
  private final double rateBump;

  ShortRate(double r0, Reversion reversion, double rateBump) {
    this.r0 = r0;
    this.reversion = reversion;
    this.rateBump = rateBump;
  }

  abstract ShortRate with(Reversion newReversion, double newRateBump);

  /** The logarithm of the mean of the path's discount factor. */
  abstract double logBond(double maturity);

  final double r0() {
    return r0;
  }

  final Reversion reversion() {
    return reversion;
  }

  @Override
  public final double[] initialState() {
    return new double[] {r0, 0};
  }

  @Override
  public final int assets() {
    return 0;
  }

  @Override
  public final double discount(double t) {
    return Math.exp(-rateBump * t);
  }

  @Override
  public final void pathDiscount(double[][] x, double[] out, int n) {
    Rows.scale(-1, x[1], out, n);
    Elementary.exp(out, out, n);
  }

  @Override
  public final OptionalDouble bond(double maturity) {
    return OptionalDouble.of(discount(maturity) * Math.exp(logBond(maturity)));
  }

  @Override
  public final Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    return switch (factor) {
      case SPOT -> Optional.empty();
      case VOLATILITY ->
          Optional.of(with(reversion.withSigma(reversion.sigma() + amount), rateBump));
      case RATE -> Optional.of(with(reversion, rateBump + amount));
    };
  }

  /** Moves the rate and its integral by their conditional means. */
  final void moveByMean(double h, double[][] x, int n) {
    reversion.flow(reversion.kappa() * reversion.theta(), h, x[0], 1, x[1], n);
  }
}
