package org.mlmc.core.internal.engine;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mlmc.api.estimator.Value;
import org.mlmc.core.CashFlow;
import org.mlmc.core.Engine;
import org.mlmc.core.Greek;
import org.mlmc.core.Sensitivity;
import org.mlmc.core.internal.greeks.Risk;
import org.mlmc.core.internal.layout.Flow;
import org.mlmc.core.internal.plan.Plan;

/** Sorts an estimate's values by what they are. */
final class Outputs {
  private Outputs() {}

  /**
   * Those of a plan.
   *
   * @param values the price and its derivatives
   * @param parts the flows, if the estimator gives them
   */
  static Engine.Outputs of(Plan plan, List<Value> values, List<Value> parts) {
    Map<Greek, List<Value>> greeks = new EnumMap<>(Greek.class);
    Map<String, Sensitivity> sensitivities = new LinkedHashMap<>();
    List<Risk> risks = plan.derivatives().outputs();
    for (int k = 0; k + 1 < values.size(); k++) {
      Greek greek = risks.get(k).greek();
      if (greek != null) {
        greeks.computeIfAbsent(greek, key -> new ArrayList<>()).add(values.get(k + 1));
      } else {
        sensitivities.put(
            risks.get(k).toString(),
            new Sensitivity(values.get(k + 1), plan.derivatives().isAdjoint(k)));
      }
    }
    greeks.replaceAll((greek, byAsset) -> List.copyOf(byAsset));
    List<Flow> flows = plan.layout().flows();
    Map<Flow, Value> byFlow = new HashMap<>();
    Map<String, Value> legs = new LinkedHashMap<>();
    for (int k = 0; parts.size() == flows.size() && k < parts.size(); k++) {
      if (flows.get(k).kind() == Flow.Kind.LEG) {
        legs.put(flows.get(k).id(), parts.get(k));
      } else {
        byFlow.put(flows.get(k), parts.get(k));
      }
    }
    Value nothing = new Value(0, 0, OptionalDouble.of(0));
    List<CashFlow> cashFlows =
        byFlow.keySet().stream()
            .map(Flow::time)
            .distinct()
            .sorted()
            .map(
                time ->
                    new CashFlow(
                        time,
                        byFlow.getOrDefault(new Flow(Flow.Kind.PAYMENT, time), nothing),
                        Optional.ofNullable(byFlow.get(new Flow(Flow.Kind.REDEMPTION, time)))))
            .toList();
    return new Engine.Outputs(values.get(0), greeks, sensitivities, cashFlows, legs);
  }
}
