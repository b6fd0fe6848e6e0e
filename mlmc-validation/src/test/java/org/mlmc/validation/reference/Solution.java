package org.mlmc.validation.reference;

import java.util.OptionalDouble;

/**
 * What one solve at one resolution gives.
 *
 * @param vega present only if the method has it without a bump
 */
record Solution(double price, double delta, double gamma, double theta, OptionalDouble vega) {
  Solution(double price, double delta, double gamma, double theta) {
    this(price, delta, gamma, theta, OptionalDouble.empty());
  }

  /** The value of an option that is exercised today. */
  static Solution exercised(Contract contract, double spot) {
    return new Solution(contract.intrinsic(spot), contract.sign(), 0, 0);
  }

  Solution minus(Solution other) {
    return new Solution(
        price - other.price,
        delta - other.delta,
        gamma - other.gamma,
        theta - other.theta,
        vega.isPresent() ? OptionalDouble.of(vega.getAsDouble() - other.vega.orElseThrow()) : vega);
  }
}
