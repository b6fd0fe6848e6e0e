package org.mlmc.models.lognormal;

import java.util.List;
import java.util.Map;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.market.Market;

/** The Black-Scholes model: dS = (rate - dividend yield) S dt + volatility S dW. */
public final class Gbm extends Lognormal {
  private Gbm(Market market, Curve volatility, List<CashDividend> dividends) {
    super(LognormalParameters.single(market, volatility, dividends, JumpLaw.NONE), false);
  }

  /** The model with a flat rate and volatility, and no dividends. */
  public static Gbm of(double spot, double rate, double volatility) {
    return of(Market.of(spot, rate), Asset.VOLATILITY.check(volatility));
  }

  /** The model with curves. */
  public static Gbm of(Market market, Curve volatility) {
    return new Gbm(market, volatility, List.of());
  }

  /** This model with cash dividends, in order of time. */
  public Gbm withCashDividends(List<CashDividend> dividends) {
    return new Gbm(parameters().market(0), parameters().assets().get(0).volatility(), dividends);
  }

  /** Registers {@code gbm}. */
  public static final class Factory extends ProcessFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "gbm",
          "Geometric Brownian motion: the Black-Scholes model.",
          Market.SPOT,
          Market.RATE,
          Market.DIVIDEND_YIELD,
          Asset.VOLATILITY,
          CashDividend.LIST);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("spot", 100, "rate", 0.05, "volatility", 0.2);
    }

    @Override
    public Process create(Arguments arguments) {
      return new Gbm(
          Market.of(arguments), arguments.get(Asset.VOLATILITY), arguments.get(CashDividend.LIST));
    }
  }
}
