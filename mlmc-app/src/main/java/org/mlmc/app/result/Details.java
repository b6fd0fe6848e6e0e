package org.mlmc.app.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.process.FittedQuote;
import org.mlmc.core.Result;
import org.mlmc.core.Solution;

/**
 * What only some jobs have in their result.
 *
 * @param cashFlows in order of time
 * @param legs a portfolio's, per unit and by id
 * @param solution what {@code solve} found
 * @param quotes a surface's, beside the model's volatilities
 * @param sensitivities by key
 */
public record Details(
    List<Flow> cashFlows,
    Map<String, Priced.Quantity> legs,
    Optional<Solution> solution,
    List<FittedQuote> quotes,
    Map<String, Sensitivity> sensitivities) {
  static Details of(Result result) {
    Map<String, Priced.Quantity> legs = new LinkedHashMap<>();
    result.legs().forEach((id, value) -> legs.put(id, Priced.Quantity.of(value)));
    Map<String, Sensitivity> sensitivities = new LinkedHashMap<>();
    result
        .sensitivities()
        .forEach(
            (key, own) ->
                sensitivities.put(
                    key,
                    new Sensitivity(
                        Priced.Quantity.of(own.value()), own.isAdjoint() ? "adjoint" : "bump")));
    return new Details(
        result.cashFlows().stream()
            .map(
                flow ->
                    new Flow(
                        flow.time(),
                        Priced.Quantity.of(flow.amount()),
                        flow.redemption().map(Priced.Quantity::of)))
            .toList(),
        legs,
        result.solution(),
        result.quotes(),
        sensitivities);
  }

  /**
   * What the contract is expected to do at one time.
   *
   * @param time in years
   * @param amount the mean payment, not discounted
   * @param redemption the chance that it ends then
   */
  public record Flow(double time, Priced.Quantity amount, Optional<Priced.Quantity> redemption) {}

  /**
   * The derivative by one number of the process.
   *
   * @param value the estimate
   * @param method {@code adjoint} or {@code bump}
   */
  public record Sensitivity(Priced.Quantity value, String method) {}
}
