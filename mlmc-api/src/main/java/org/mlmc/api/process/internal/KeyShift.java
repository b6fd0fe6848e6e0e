package org.mlmc.api.process.internal;

import java.util.Map;
import java.util.Optional;
import org.mlmc.api.parameter.NumberType;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.parameter.internal.Trees;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.RiskFactor;

/** Moves a risk factor of a process that does not do so itself, through the key of that name. */
public final class KeyShift {
  private KeyShift() {}

  /** The process's keys with the factor moved; empty if it has no such key. */
  public static Optional<Map<String, Object>> moved(
      Map<String, Object> keys, RiskFactor factor, double amount) {
    String key = Words.canonical(factor.name());
    Object value = keys.get(key);
    if (!(value instanceof Double || value instanceof Map)) {
      return Optional.empty();
    }
    NumberType quoted =
        Trees.find(value, "implied").isPresent()
            ? Types.volatility()
            : Trees.find(value, "values").isPresent() || value instanceof Double
                ? Types.number()
                : Types.rate();
    return Optional.of(
        Trees.with(keys, key, plain(Curve.type(quoted).read(value).value().map(v -> v + amount))));
  }

  /** A curve as a job would write it: a number, if it is flat. */
  public static Object plain(Curve curve) {
    return Curve.type(Types.number()).read(curve).plain();
  }
}
