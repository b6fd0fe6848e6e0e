package org.mlmc.examples.autocallable;

import java.util.Map;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;

/**
 * The model of Schoebel and Zhu: dS = rate S dt + a S dW, where the volatility follows da = kappa (theta - a) dt + xi dZ.
 * Its schemes, its Greeks and its adjoint all follow from those two equations.
 */
public final class GaussianVolatility extends ProcessFactory {
  private static final Parameter<Double> SPOT = Parameter.of("spot", Types.number().above(0), "The price today.");
  private static final Parameter<Curve> RATE = Parameter.of("rate", Curve.type(Types.rate()), "The interest rate.");
  private static final Parameter<Double> VOLATILITY = Parameter.of("volatility", Types.volatility(), "The volatility today.");
  private static final Parameter<Double> KAPPA = Parameter.of("kappa", Types.number().atLeast(0), "How fast it reverts, per year.");
  private static final Parameter<Double> THETA = Parameter.of("theta", Types.volatility(), "The level that it reverts to.");
  private static final Parameter<Double> XI = Parameter.of("xi", Types.volatility(), "The scale of its noise.");
  private static final Parameter<Double> RHO = Parameter.of("rho", Types.number().atLeast(-1).atMost(1), "The correlation of W and Z.");

  /** For the service loader. */
  public GaussianVolatility() {
    super("gaussian-volatility", "A price whose volatility is normal and reverts to a level.", SPOT, RATE, VOLATILITY, KAPPA, THETA, XI, RHO);
  }

  @Override
  public Map<String, Object> example() {
    return Map.of("spot", 100, "rate", 0.03, "volatility", 0.2, "kappa", 0.8, "theta", 0.25, "xi", 0.15, "rho", -0.6);
  }

  @Override
  public Process create(Arguments given) {
    return Model.of(
        e -> {
          Expression s = e.price(SPOT.name(), given.get(SPOT));
          Expression a = e.state(e.input(VOLATILITY.name(), given.get(VOLATILITY)));
          Expression kappa = e.input(KAPPA.name(), given.get(KAPPA));
          Expression theta = e.input(THETA.name(), given.get(THETA));
          Expression xi = e.input(XI.name(), given.get(XI));
          Expression rho = e.input(RHO.name(), given.get(RHO));
          e.evolve(s, e.rate(RATE.name(), given.get(RATE)).times(s), a.times(s));
          e.evolve(a, kappa.times(theta.minus(a)), xi.times(rho), xi.times(rho.constant(1).minus(rho.power(2)).sqrt()));
        });
  }
}
