package org.mlmc.models.reverting;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.ProcessFactory;
import org.mlmc.models.composite.Parts;
import org.mlmc.models.distribution.JumpLaw;

/**
 * Registers {@code bates}: Heston's model with Merton's jumps. {@link Parts#withJumps} makes it in
 * Java.
 */
public final class BatesFactory extends ProcessFactory {
  private static final Heston.Factory HESTON = new Heston.Factory();

  /** For the service loader. */
  public BatesFactory() {
    super(
        "bates",
        "Heston's stochastic volatility with Merton's jumps.",
        Stream.concat(
                HESTON.parameters().stream(),
                Stream.of(JumpLaw.INTENSITY, JumpLaw.MEAN, JumpLaw.VOLATILITY))
            .toArray(Parameter<?>[]::new));
  }

  @Override
  public Map<String, Object> example() {
    Map<String, Object> keys = new HashMap<>(HESTON.example());
    keys.putAll(Map.of("jump-intensity", 0.5, "jump-mean", -0.1, "jump-volatility", 0.15));
    return keys;
  }

  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Process create(Arguments a) {
    return Parts.withJumps(
        HESTON.create(a), a.get(JumpLaw.INTENSITY), a.get(JumpLaw.MEAN), a.get(JumpLaw.VOLATILITY));
  }
}
