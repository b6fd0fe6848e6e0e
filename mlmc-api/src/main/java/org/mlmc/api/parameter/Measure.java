package org.mlmc.api.parameter;

/** What a number measures, where that decides how else it may be written. */
enum Measure {
  ANY,
  TIME,
  RATE,
  VOLATILITY
}
