package org.mlmc.market;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.core.Job;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedDate;

/** Jobs that are valued on Friday, 18 December 2026. */
final class Dated {
  static final Registry REGISTRY = Registry.load();
  static final Job CALL =
      Job.of(
          Map.of(
              "valuation-date", "2026-12-18",
              "process", Map.of("type", "gbm", "spot", 100, "rate", 0.05, "volatility", 0.2),
              "option",
                  Map.of(
                      "type",
                      "european",
                      "right",
                      "call",
                      "strike",
                      100,
                      "maturity",
                      "2027-03-15")));

  private Dated() {}

  static Job option(String type, Object monitoring) {
    return CALL.with("option.type", type).with("option.monitoring", monitoring);
  }

  static List<ResolvedDate> resolved(Job job, String key) {
    return REGISTRY.resolve(job).dates().stream().filter(date -> date.key().equals(key)).toList();
  }

  static List<String> dates(Job job, String key) {
    return resolved(job, key).stream().map(date -> date.date().toString()).toList();
  }

  @SuppressWarnings("unchecked")
  static Map<String, Object> terms(Job job, String component) {
    return (Map<String, Object>) REGISTRY.resolve(job).tree().get(component);
  }

  static void assertRefused(Job job, String... parts) {
    assertThatThrownBy(() -> REGISTRY.resolve(job))
        .isInstanceOf(InvalidJobException.class)
        .hasMessageContainingAll(parts);
  }
}
