package org.mlmc.examples.autocallable;

import java.util.Map;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;

/**
 * dS = rate S dt + volatility (S + displacement) dW. Its keys are named {@code spot}, {@code volatility}
 * and {@code rate}, which is all that it needs for Greeks.
 */
public record DisplacedDiffusion(double spot, double rate, double volatility, double displacement) implements Process {
  private static final Parameter<Double> SPOT = Parameter.of("spot", Types.number().above(0), "The price today.");
  private static final Parameter<Double> RATE = Parameter.of("rate", Types.rate(), "The interest rate.");
  private static final Parameter<Double> VOLATILITY = Parameter.of("volatility", Types.volatility(), "The displaced price's volatility.");
  private static final Parameter<Double> DISPLACEMENT =
      Parameter.of("displacement", Types.number().atLeast(0), "What is added to the price; 0 gives Black-Scholes.").withDefault(0);

  @Override
  public double[] initialState() {
    return new double[] {spot};
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    Rows.scale(rate, x[0], out[0], n);
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    Rows.affine(volatility, x[0], volatility * displacement, out[0], n);
  }

  @Override
  public double discount(double t) {
    return Math.exp(-rate * t);
  }

  /** Registers {@code displaced-diffusion}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super("displaced-diffusion", "A lognormal price with a displacement, for skew.", SPOT, RATE, VOLATILITY, DISPLACEMENT);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("spot", 100, "rate", 0.03, "volatility", 0.15, "displacement", 50);
    }

    @Override
    public Process create(Arguments a) {
      return new DisplacedDiffusion(a.get(SPOT), a.get(RATE), a.get(VOLATILITY), a.get(DISPLACEMENT));
    }
  }
}
