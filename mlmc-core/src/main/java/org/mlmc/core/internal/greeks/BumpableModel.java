package org.mlmc.core.internal.greeks;

import java.util.Map;
import java.util.Optional;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.process.internal.KeyShift;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Kind;
import org.mlmc.core.internal.job.Component;
import org.mlmc.core.internal.job.Factories;


/**
 * Moves one risk factor of a job's model: through the model itself, or else through its factory.
 */
public record BumpableModel(Component<Process> process, Scheme scheme, Factories factories) {
  /** Whether the model has the factor. */
  boolean has(RiskFactor factor, int asset) {
    return shift(factor, asset, 0).isPresent();
  }

  /** Whether the moved model is valid, and the job's scheme can still advance it. */
  boolean allows(RiskFactor factor, int asset, double amount) {
    try {
      return shift(factor, asset, amount)
          .filter(moved -> scheme.objection(moved).isEmpty())
          .isPresent();
    } catch (InvalidJobException e) {
      return false;
    }
  }

  Optional<Process> shift(RiskFactor factor, int asset, double amount) {
    return process
        .value()
        .shifted(factor, asset, amount)
        .or(() -> KeyShift.moved(process.plain(), factor, amount).filter(keys -> asset == 0).map(this::remade));
  }

  /** The model of other keys. */
  Process remade(Map<String, Object> keys) {
    return Component.type(Kind.PROCESS, factories).read(keys).value().value();
  }
}
