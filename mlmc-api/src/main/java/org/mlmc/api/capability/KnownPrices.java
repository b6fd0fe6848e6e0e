package org.mlmc.api.capability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The closed forms of a model of one asset. Calibration fits by them, results show them, and other
 * contracts take them as controls.
 */
@FunctionalInterface
public interface KnownPrices {
  /** The price of a European call (sign 1) or put (sign -1). */
  OptionalDouble european(double sign, double strike, double maturity);

  /** The prices of puts of one maturity, if all are known. */
  default Optional<double[]> puts(double[] strikes, double maturity) {
    double[] prices =
        Arrays.stream(strikes).flatMap(strike -> european(-1, strike, maturity).stream()).toArray();
    return prices.length == strikes.length ? Optional.of(prices) : Optional.empty();
  }

  /**
   * A call or a put on the geometric average of some fixings; of all times up to maturity if there
   * are none.
   */
  default OptionalDouble geometricAsian(
      double sign, double strike, double maturity, List<Double> fixings) {
    return OptionalDouble.empty();
  }
}
