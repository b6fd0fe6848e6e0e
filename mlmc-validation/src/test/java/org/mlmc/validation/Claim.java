package org.mlmc.validation;

import java.util.ArrayList;
import java.util.List;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.Result;
import org.mlmc.validation.reference.Figure;
import org.mlmc.validation.reference.Valuation;

/**
 * A number that a result states with an error, beside its independent value.
 *
 * @param miss how far it is off, beyond the reference's own uncertainty
 */
record Claim(String job, String name, double miss, Value value) {
  /** What rounding in a sum of many numbers can explain, as a share of the price. */
  private static final double ROUNDING = 1e-11;

  /** The claims of a result: none if it says that it cannot judge its error. */
  static List<Claim> of(String job, Result result, Valuation truth) {
    if (result.status() == Status.UNRELIABLE || result.bias().isEmpty()) {
      return List.of();
    }
    double rounding = ROUNDING * (1 + Math.abs(truth.price().value()));
    Value price = new Value(result.price(), result.standardError(), result.bias());
    List<Claim> claims = new ArrayList<>(List.of(of(job, "price", price, truth.price(), rounding)));
    result
        .greeks()
        .forEach(
            (greek, values) ->
                claims.add(
                    of(
                        job,
                        greek.toString(),
                        values.get(0),
                        truth.greeks().get(greek.toString()),
                        rounding)));
    result
        .upperBound()
        .ifPresent(
            bound -> {
              double least = truth.price().value() - truth.price().uncertainty() - rounding;
              claims.add(new Claim(job, "upper bound", Math.max(0, least - bound.mean()), bound));
            });
    return claims;
  }

  private static Claim of(String job, String name, Value value, Figure truth, double rounding) {
    double miss = Math.abs(value.mean() - truth.value()) - truth.uncertainty() - rounding;
    return new Claim(job, name, Math.max(0, miss), value);
  }

  /** The miss in reported errors. */
  double error() {
    return miss == 0 ? 0 : miss / value.rmse();
  }

  boolean isCovered() {
    return miss <= value.margin();
  }
}
