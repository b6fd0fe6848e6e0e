package org.mlmc.core.internal.greeks;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.internal.job.Component;

/**
 * Moves one risk factor or one key of a job's model: through the model itself, or else through its
 * factory. Thread-safe.
 */
public final class BumpableModel {
  private final Component<Process> process;
  private final Scheme scheme;
  private final Optional<Inputs> inputs;
  private @Nullable Map<String, Object> keys;

  /** Every method of a run asks for the same bumps, and a model may have to be fitted for each. */
  private final Map<Map.Entry<Risk, Double>, Process> made = new ConcurrentHashMap<>();

  public BumpableModel(Component<Process> process, Scheme scheme) {
    this.process = process;
    this.scheme = scheme;
    inputs = Component.inputs(process);
  }

  Component<Process> process() {
    return process;
  }

  /** None for an object that does not tell its numbers. */
  synchronized Map<String, Object> keys() {
    keys = keys != null ? keys : inputs.map(Inputs::keys).orElse(Map.of());
    return keys;
  }

  Risk risk(String key) {
    return new Risk(null, inputs.orElseThrow().input(key), key);
  }

  double value(String key) {
    return (Double) Trees.find(keys(), key).orElseThrow();
  }

  /**
   * Whether the model knows what the job's keys mean. A factory that returns another's may derive
   * any of that one's numbers from any key.
   */
  boolean isOwn() {
    return Wrapping.isOwn(process.value(), process.author());
  }

  /** The moved model, if it is valid and the job's scheme can still advance it. */
  Optional<Process> valid(Risk risk, double amount) {
    try {
      return move(risk, amount).filter(moved -> scheme.objection(moved).isEmpty());
    } catch (InvalidJobException e) {
      return Optional.empty();
    }
  }

  /** The moved model, which is kept. */
  Process moved(Risk risk, double amount) {
    return made.computeIfAbsent(Map.entry(risk, amount), key -> move(risk, amount).orElseThrow());
  }

  /** Empty if the model has no such factor. */
  Optional<Process> move(Risk risk, double amount) {
    if (risk.greek() == null) {
      return Optional.of(remade(Trees.withNumber(keys(), risk.key(), value(risk.key()) + amount)));
    }
    RiskFactor factor = Objects.requireNonNull(risk.factor());
    Process model = process.value();
    Supplier<Optional<Process>> byItself = () -> model.shifted(factor, risk.asset(), amount);
    // One key for several assets cannot move a single one.
    Supplier<Optional<Process>> byKeys =
        () ->
            inputs
                .filter(
                    own ->
                        factor == RiskFactor.RATE
                            || model.assets() < 2
                            || own.moved(factor, 1, 0).isPresent()
                            || model.shifted(factor, 0, 0).isEmpty())
                .flatMap(own -> own.moved(factor, risk.asset(), amount))
                .map(this::remade);
    return isOwn() ? byItself.get().or(byKeys) : byKeys.get().or(byItself);
  }

  /** The model of other keys. */
  Process remade(Map<String, Object> tree) {
    return inputs.orElseThrow().with(tree);
  }
}
