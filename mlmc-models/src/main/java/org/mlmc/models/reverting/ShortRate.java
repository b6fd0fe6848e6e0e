package org.mlmc.models.reverting;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.models.formula.Formulas;
import org.mlmc.models.formula.ModelKeys;

/**
 * A mean-reverting short rate. The state is the rate and its integral, by which payments are
 * discounted along the path. Rho moves the whole rate by a constant, and vega is to sigma.
 */
abstract class ShortRate
    implements PathDiscount, DiffusionDerivative, Flows, ExactTransition, Formulas {
  private final double r0;
  private final Reversion reversion;
  private final double rateBump;

  private final Model equations;

  ShortRate(Model form, double r0, Reversion reversion, double rateBump) {
    this.r0 = r0;
    this.reversion = reversion;
    this.rateBump = rateBump;
    equations = form.with(keys());
  }

  /**
   * The equations of a rate with a given diffusion for each unit of sigma. One that cannot be
   * negative is read as no less than 0.
   */
  static Model equations(boolean isNonNegative, UnaryOperator<Expression> diffusion) {
    return Model.of(
        e -> {
          Expression state = e.state(e.input("r0", 0));
          Expression r = isNonNegative ? e.nonNegative(state) : state;
          e.evolve(
              r,
              Reversion.drift(e, r),
              e.input(Reversion.SIGMA.name(), 0).times(diffusion.apply(r)));
          e.discountAt(r);
        });
  }

  abstract Factory<Process> factory();

  final Model equations() {
    return equations;
  }

  private Map<String, Object> keys() {
    return Map.of(
        "r0",
        r0,
        Reversion.KAPPA.name(),
        reversion.kappa(),
        Reversion.THETA.name(),
        reversion.theta(),
        Reversion.SIGMA.name(),
        reversion.sigma());
  }

  @Override
  public final <C> Optional<C> capability(Class<C> type) {
    return ModelKeys.offer(type, this, () -> ModelKeys.of(factory(), this::keys), this::equations);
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
    ((PathDiscount) equations).pathDiscount(x, out, n);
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
