package org.mlmc.api.process.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.NumberType;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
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

  /**
   * Whether a model was written with its factory, and so knows what the keys mean. A factory that
   * returns another's model may derive any of that one's numbers from any key.
   */
  public static boolean isOwn(Process model, Object factory) {
    return model.getClass().getPackageName().equals(factory.getClass().getPackageName())
        || (isBuiltIn(model) && isBuiltIn(factory));
  }

  /** Whether it is not, though it could move itself. */
  public static boolean isBorrowed(Process model, Object factory) {
    return !isOwn(model, factory) && model.shifted(RiskFactor.SPOT, 0, 0).isPresent();
  }

  /** Whether a model or a factory is one of mlmc's own. */
  public static boolean isBuiltIn(Object component) {
    return component.getClass().getPackageName().startsWith("org.mlmc.models.");
  }

  /**
   * A model with a risk factor moved: by itself if it is its factory's own, and else through the
   * keys where they hold it.
   */
  public static Optional<Process> shifted(
      Process model,
      Object factory,
      Supplier<Optional<Process>> byItself,
      Supplier<Optional<Process>> byKeys) {
    return isOwn(model, factory) ? byItself.get().or(byKeys) : byKeys.get().or(byItself);
  }

  /** A curve as a job would write it: a number, if it is flat. */
  public static Object plain(Curve curve) {
    return Curve.type(Types.number()).read(curve).plain();
  }
}
