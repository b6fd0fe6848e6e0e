package org.mlmc.models.formula;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.capability.KnownPrices;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.process.Process;
import org.mlmc.models.distribution.JumpLaw;

/** A process that knows closed forms. Options ask for these, and never for a model by its class. */
public interface Formulas extends KnownPrices {
  /** What a process knows, which may be nothing. */
  static Formulas of(Process process) {
    return process
        .capability(Formulas.class)
        .orElseGet(
            () ->
                new Formulas() {
                  @Override
                  public OptionalDouble european(double sign, double strike, double maturity) {
                    return process
                        .capability(KnownPrices.class)
                        .map(known -> known.european(sign, strike, maturity))
                        .orElse(OptionalDouble.empty());
                  }
                });
  }

  @Override
  default OptionalDouble geometricAsian(
      double sign, double strike, double maturity, List<Double> fixings) {
    Monitoring monitoring = fixings.isEmpty() ? Monitoring.continuous() : Monitoring.on(fixings);
    return blackScholes().stream()
        .mapToDouble(
            model ->
                model.geometricAsian(
                    sign, OptionalDouble.of(strike), maturity, monitoring, List.of()))
        .findFirst();
  }

  @Override
  default OptionalDouble european(double sign, double strike, double maturity) {
    return blackScholes().stream()
        .mapToDouble(model -> model.european(sign, strike, maturity))
        .findFirst();
  }

  /** The prices of puts of one maturity under this model with jumps added, if they are known. */
  default Optional<double[]> puts(double[] strikes, double maturity, JumpLaw jumps) {
    return Optional.empty();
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
