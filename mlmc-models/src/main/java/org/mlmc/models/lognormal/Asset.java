package org.mlmc.models.lognormal;

import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.models.market.Market;

/**
 * One lognormal asset of a {@link MultiGbm}.
 *
 * @param spot its price today
 * @param volatility its instantaneous volatility
 * @param dividendYield its instantaneous dividend yield
 */
public record Asset(double spot, Curve volatility, Curve dividendYield) {
  static final Parameter<Curve> VOLATILITY =
      Parameter.of(
          "volatility",
          Curve.type(Types.volatility()),
          "The volatility per square root of a year.");

  /** Validates the asset. */
  public Asset {
    Market.SPOT.check(spot);
    VOLATILITY.check(volatility);
  }

  /** An asset with a flat volatility and a flat yield. */
  public static Asset of(double spot, double volatility, double dividendYield) {
    return new Asset(
        spot, VOLATILITY.check(volatility), Market.DIVIDEND_YIELD.check(dividendYield));
  }

  static Asset of(Arguments arguments) {
    return new Asset(
        arguments.get(Market.SPOT),
        arguments.get(VOLATILITY),
        arguments.get(Market.DIVIDEND_YIELD));
  }

  Asset shifted(RiskFactor factor, double amount) {
    return switch (factor) {
      case SPOT -> new Asset(spot + amount, volatility, dividendYield);
      case VOLATILITY -> new Asset(spot, volatility.map(sigma -> sigma + amount), dividendYield);
      case RATE -> this;
    };
  }
}
