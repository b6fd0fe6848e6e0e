package org.mlmc.api.parameter.internal;

/** What a number measures, where that decides how else it may be written. */
public enum Measure {
  ANY,
  TIME,
  RATE,
  VOLATILITY
}
