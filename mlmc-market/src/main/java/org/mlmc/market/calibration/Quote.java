package org.mlmc.market.calibration;

import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;

/**
 * The market's implied volatility of a European option, on the forward price.
 *
 * @param maturity in years
 * @param strike the strike
 * @param volatility the implied volatility
 * @param weight that of its squared error in a fit
 */
public record Quote(double maturity, double strike, double volatility, double weight) {
  private static final Parameter<Double> MATURITY =
      Parameter.of("maturity", Types.time().above(0), "");
  private static final Parameter<Double> STRIKE =
      Parameter.of("strike", Types.number().above(0), "");
  private static final Parameter<Double> VOLATILITY =
      Parameter.of("volatility", Types.number().above(0), "");
  private static final Parameter<Double> WEIGHT =
      Parameter.of("weight", Types.number().above(0), "");

  /** Validates the quote. */
  public Quote {
    MATURITY.check(maturity);
    STRIKE.check(strike);
    VOLATILITY.check(volatility);
    WEIGHT.check(weight);
  }

  /** A quote of weight 1. */
  public static Quote of(double maturity, double strike, double volatility) {
    return new Quote(maturity, strike, volatility, 1);
  }
}
