package org.mlmc.market.calibration;

import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;

/**
 * A call or a put with the market's prices for it.
 *
 * @param maturity in years
 * @param strike the strike
 * @param isCall false for a put
 * @param isAmerican false if it is European
 * @param bid above 0
 * @param ask at least the bid; the same, if only one price is known
 */
public record ListedOption(
    double maturity, double strike, boolean isCall, boolean isAmerican, double bid, double ask) {
  /** Validates the option. */
  public ListedOption {
    Parameter.of("maturity", Types.time().above(0), "").check(maturity);
    Parameter.of("strike", Types.number().above(0), "").check(strike);
    Parameter.of("bid", Types.number().above(0), "").check(bid);
    Parameter.of("ask", Types.number().atLeast(bid), "").check(ask);
  }

  double mid() {
    return (bid + ask) / 2;
  }
}
