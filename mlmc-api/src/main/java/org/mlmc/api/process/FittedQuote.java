package org.mlmc.api.process;

/**
 * A quote of the market beside a model's value for it, both as implied volatilities.
 *
 * @param maturity in years
 * @param strike the strike
 * @param market the quote
 * @param model the model's; NaN if the option is worth too little to tell
 */
public record FittedQuote(double maturity, double strike, double market, double model) {
  /** How far the model is above the market. */
  public double error() {
    return model - market;
  }
}
