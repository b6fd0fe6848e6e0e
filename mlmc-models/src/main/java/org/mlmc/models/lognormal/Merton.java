package org.mlmc.models.lognormal;

import java.util.Map;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.market.Market;

/**
 * Merton's jump diffusion: a {@link Gbm} whose log price also jumps by normal amounts at the times
 * of a Poisson process. The drift is compensated, so the discounted price is a martingale.
 */
public final class Merton extends Lognormal {
  private Merton(LognormalParameters parameters) {
    super(parameters, false);
  }

  /**
   * A diffusion with jumps at the given rate per year, and of the given mean and deviation in log.
   */
  public static Merton of(Gbm diffusion, double intensity, double jumpMean, double jumpVolatility) {
    JumpLaw jumps = new JumpLaw(intensity, jumpMean, jumpVolatility);
    LognormalParameters parameters = diffusion.parameters();
    return new Merton(
        new LognormalParameters(
            parameters.rate(),
            parameters.assets(),
            parameters.correlation(),
            parameters.dividends(),
            jumps));
  }

  /** Registers {@code merton}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "merton",
          "Merton's jump diffusion.",
          Market.SPOT,
          Market.RATE,
          Market.DIVIDEND_YIELD,
          Asset.VOLATILITY,
          CashDividend.LIST,
          JumpLaw.INTENSITY,
          JumpLaw.MEAN,
          JumpLaw.VOLATILITY);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of(
          "spot",
          100,
          "rate",
          0.05,
          "volatility",
          0.2,
          "jump-intensity",
          1,
          "jump-mean",
          -0.1,
          "jump-volatility",
          0.15);
    }

    @Override
    public Process create(Arguments arguments) {
      Gbm diffusion =
          Gbm.of(Market.of(arguments), arguments.get(Asset.VOLATILITY))
              .withCashDividends(arguments.get(CashDividend.LIST));
      return of(
          diffusion,
          arguments.get(JumpLaw.INTENSITY),
          arguments.get(JumpLaw.MEAN),
          arguments.get(JumpLaw.VOLATILITY));
    }
  }
}
