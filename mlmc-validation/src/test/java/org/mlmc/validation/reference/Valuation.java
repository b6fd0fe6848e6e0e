package org.mlmc.validation.reference;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The reference values of a job.
 *
 * @param price the price today
 * @param greeks the Greeks that the job asks for, by name
 */
public record Valuation(Figure price, Map<String, Figure> greeks) {
  /** Copies the Greeks, and keeps their order. */
  public Valuation {
    greeks = Collections.unmodifiableMap(new LinkedHashMap<>(greeks));
  }
}
