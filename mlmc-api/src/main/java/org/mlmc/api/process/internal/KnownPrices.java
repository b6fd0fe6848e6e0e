package org.mlmc.api.process.internal;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The closed forms of a one-asset model that other modules use, for controls and for calibration.
 */
public interface KnownPrices {
  /** The price of a European call (sign 1) or put (sign -1). */
  OptionalDouble european(double sign, double strike, double maturity);

  /**
   * The same on the geometric average of some fixings; of all times up to maturity if there are
   * none.
   */
  OptionalDouble geometricAsian(double sign, double strike, double maturity, List<Double> fixings);
}
