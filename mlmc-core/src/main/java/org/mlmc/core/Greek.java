package org.mlmc.core;

import org.mlmc.api.parameter.Words;

/** A sensitivity of the price, per unit of its parameter. */
public enum Greek {
  /** To the spot. */
  DELTA,
  /** The second derivative by the spot. */
  GAMMA,
  /** To the volatility. */
  VEGA,
  /** To the interest rate, with a curve shifted in parallel. */
  RHO,
  /** Per year that passes while the market stands still. */
  THETA;

  /** The name in a job or a result. */
  @Override
  public String toString() {
    return Words.canonical(name());
  }
}
