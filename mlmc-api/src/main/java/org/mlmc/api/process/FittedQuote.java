package org.mlmc.api.process;

/**
 * A quote of the market beside a model's value for it, both as implied volatilities.
 *
 * @param maturity in years
 * @param strike the strike
 * @param market the quote
 * @param model the model's; NaN if the option is worth too little to tell it from the quote
 * @param bid the market's bid; 0 if there is none
 * @param ask the market's ask; 0 if there is none
 */
public record FittedQuote(
    double maturity, double strike, double market, double model, double bid, double ask) {
  /** A quote without a bid and an ask. */
  public FittedQuote(double maturity, double strike, double market, double model) {
    this(maturity, strike, market, model, 0, 0);
  }

  /** How far the model is above the market. */
  public double error() {
    return model - market;
  }
}
