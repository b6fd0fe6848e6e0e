package org.mlmc.models.lognormal;

import java.util.Map;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.models.market.Market;

/**
 * Merton's jump diffusion: a {@link Gbm} whose log price also jumps by normal amounts at the times
 * of a Poisson process. The drift is compensated, so the discounted price is a martingale.
 */
public final class Merton extends Lognormal {
  /**
   * With {@link #LARGEST_VOLATILITY}, keeps a jump's mean factor exp(mean + volatility^2 / 2) at
   * most exp(550), which a double holds.
   */
  private static final double LARGEST_MEAN = 100;

  /** See {@link #LARGEST_MEAN}. */
  private static final double LARGEST_VOLATILITY = 30;

  private static final Parameter<Double> INTENSITY =
      Parameter.of(
          "jump-intensity",
          Types.number().atLeast(0).atMost(1e6),
          "The mean number of jumps per year.");
  private static final Parameter<Double> MEAN =
      Parameter.of(
          "jump-mean",
          Types.rate().atLeast(-LARGEST_MEAN).atMost(LARGEST_MEAN),
          "The mean of a jump of the log price.");
  private static final Parameter<Double> VOLATILITY =
      Parameter.of(
          "jump-volatility",
          Types.volatility().atMost(LARGEST_VOLATILITY),
          "The standard deviation of a jump of the log price.");

  private Merton(LognormalParameters parameters) {
    super(parameters, false);
  }

  /**
   * A diffusion with jumps at the given rate per year, and of the given mean and deviation in log.
   */
  public static Merton of(Gbm diffusion, double intensity, double jumpMean, double jumpVolatility) {
    JumpLaw jumps =
        new JumpLaw(
            INTENSITY.check(intensity), MEAN.check(jumpMean), VOLATILITY.check(jumpVolatility));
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
          INTENSITY,
          MEAN,
          VOLATILITY);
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
          diffusion, arguments.get(INTENSITY), arguments.get(MEAN), arguments.get(VOLATILITY));
    }
  }
}
