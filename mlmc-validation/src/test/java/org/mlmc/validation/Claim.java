package org.mlmc.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.CashFlow;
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
    Map<String, Figure> figures = new HashMap<>(truth.greeks());
    figures.put("price", truth.price());
    List<Claim> claims = new ArrayList<>(of(job, result, figures));
    result
        .upperBound()
        .ifPresent(
            bound -> {
              double least = truth.price().value() - truth.price().uncertainty() - rounding;
              claims.add(new Claim(job, "upper bound", Math.max(0, least - bound.mean()), bound));
            });
    return claims;
  }

  /** The same for every number of a result, from the true ones by name. */
  static List<Claim> of(String job, Result result, Map<String, Figure> truth) {
    if (result.status() == Status.UNRELIABLE || result.bias().isEmpty()) {
      return List.of();
    }
    Map<String, Value> stated = new LinkedHashMap<>();
    stated.put("price", new Value(result.price(), result.standardError(), result.bias()));
    result.greeks().forEach((greek, values) -> stated.put(greek.toString(), values.get(0)));
    result.sensitivities().forEach((key, own) -> stated.put(key, own.value()));
    result.legs().forEach((id, value) -> stated.put("leg " + id, value));
    for (CashFlow flow : result.cashFlows()) {
      stated.put("flow at " + flow.time(), flow.amount());
      flow.redemption().ifPresent(chance -> stated.put("redemption at " + flow.time(), chance));
    }
    double rounding = ROUNDING * (1 + Math.abs(truth.get("price").value()));
    return stated.entrySet().stream()
        .map(one -> of(job, one.getKey(), one.getValue(), truth.get(one.getKey()), rounding))
        .toList();
  }

  /** The share of some claims whose intervals hold the truth. */
  static double coverage(List<Claim> claims) {
    return claims.stream().filter(Claim::isCovered).count() / (double) claims.size();
  }

  static Claim worst(List<Claim> claims) {
    return Collections.max(claims, Comparator.comparingDouble(Claim::error));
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
