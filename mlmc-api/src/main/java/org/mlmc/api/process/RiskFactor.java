package org.mlmc.api.process;

/** A quantity of a model that a Greek is a derivative by. */
public enum RiskFactor {
  /** An asset's price today. */
  SPOT,
  /** An asset's volatility, or the model's nearest thing to it. */
  VOLATILITY,
  /** The interest rate; a curve moves in parallel. */
  RATE
}
