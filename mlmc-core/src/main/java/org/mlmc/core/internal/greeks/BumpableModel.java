package org.mlmc.core.internal.greeks;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.process.internal.KeyShift;
import org.mlmc.api.process.internal.Remakeable;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Kind;
import org.mlmc.core.internal.job.Component;
import org.mlmc.core.internal.job.Factories;

/**
 * Moves one risk factor or one key of a job's model: through the model itself, or else through its
 * factory. Thread-safe.
 */
public final class BumpableModel {
  private final Component<Process> process;
  private final Scheme scheme;
  private final Factories factories;

  /** Every method of a run asks for the same bumps, and a model may have to be fitted for each. */
  private final Map<Map.Entry<Risk, Double>, Process> made = new ConcurrentHashMap<>();

  public BumpableModel(Component<Process> process, Scheme scheme, Factories factories) {
    this.process = process;
    this.scheme = scheme;
    this.factories = factories;
  }

  Component<Process> process() {
    return process;
  }

  double value(String key) {
    return (Double) Trees.find(process.plain(), key).orElseThrow();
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
      return Optional.of(
          remade(Trees.withNumber(process.plain(), risk.key(), value(risk.key()) + amount)));
    }
    RiskFactor factor = Objects.requireNonNull(risk.factor());
    // One key of several assets cannot move a single one.
    boolean isKeyed =
        risk.asset() == 0
            && (factor == RiskFactor.RATE
                || process.value().assets() < 2
                || process.value().shifted(factor, 0, 0).isEmpty());
    return KeyShift.shifted(
        process.value(),
        process.author(),
        () -> process.value().shifted(factor, risk.asset(), amount),
        () ->
            KeyShift.moved(process.plain(), factor, amount)
                .filter(keys -> isKeyed)
                .map(this::remade));
  }

  /** The model of other keys. */
  Process remade(Map<String, Object> tree) {
    Map<String, Object> keys = new LinkedHashMap<>(tree);
    return Remakeable.of(
        process.value(),
        new Nested<>(
            factories.find(Kind.PROCESS, String.valueOf(keys.remove(Component.TYPE))).orElseThrow(),
            keys));
  }
}
