package org.mlmc.models.formula;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.process.Process;

/** A process that knows closed forms. Options ask for these, and never for a model by its class. */
public interface Formulas {
  /** What a process knows, which may be nothing. */
  static Formulas of(Process process) {
    return process instanceof Formulas formulas ? formulas : new Formulas() {};
  }

  /** The price of a European call (sign 1) or put (sign -1). */
  default OptionalDouble european(double sign, double strike, double maturity) {
    return blackScholes().stream()
        .mapToDouble(model -> model.european(sign, strike, maturity))
        .findFirst();
  }

  /** The model as one lognormal asset without jumps or cash dividends, if it is that. */
  default Optional<BlackScholes> blackScholes() {
    return Optional.empty();
  }

  /** The price of a zero-coupon bond, where discounting is random. */
  default OptionalDouble bond(double maturity) {
    return OptionalDouble.empty();
  }
}
