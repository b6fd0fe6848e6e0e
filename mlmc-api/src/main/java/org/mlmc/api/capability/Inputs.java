package org.mlmc.api.capability;

import java.util.Map;
import java.util.Optional;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;

/**
 * The numbers of a process by their keys, and the means of making it again with others. With these,
 * a model that a job holds as an object has sensitivities, and can be solved for and fitted.
 */
public interface Inputs {
  /** The keys as a job would write them, without a type. */
  Map<String, Object> keys();

  /**
   * The model of other values at the same keys.
   *
   * @throws InvalidJobException if they are not valid
   */
  Process with(Map<String, Object> keys);

  /** What the number at a dotted key, such as {@code rate.values.0}, is. */
  default Input input(String key) {
    return Input.usual(key);
  }

  /**
   * Whether {@link #with} keeps the paths of a nearby model closer to this one's than its factory
   * would.
   */
  default boolean makesNeighbours() {
    return false;
  }

  /** Those of a model that a factory has made of some keys. */
  static Inputs of(Process model, Nested<Process> made) {
    return new FactoryInputs(model, made);
  }

  /** The keys with a Greek's risk factor moved; empty if none of them is that. */
  @Internal
  default Optional<Map<String, Object>> moved(RiskFactor factor, int asset, double amount) {
    Map<String, Object> keys = keys();
    Input wanted =
        Input.of(Input.Role.valueOf(factor.name()), factor == RiskFactor.RATE ? 0 : asset);
    return Trees.numbers("", keys).keySet().stream()
        .filter(key -> input(key).equals(wanted))
        .map(Curve::keyOf)
        .findFirst()
        .flatMap(
            key ->
                Trees.find(keys, key)
                    .map(
                        value ->
                            Trees.with(
                                keys, key, Curve.ofPlain(value).map(v -> v + amount).plain())));
  }
}
