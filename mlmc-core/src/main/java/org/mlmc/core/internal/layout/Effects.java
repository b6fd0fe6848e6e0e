package org.mlmc.core.internal.layout;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.Capable;
import org.mlmc.api.capability.SeparableJumps;
import org.mlmc.api.capability.SeveralJumps;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;

/**
 * What a process does beside its diffusion. The kernel reads these, and asks the process for
 * nothing.
 */
public record Effects(
    List<SeveralJumps.Source> jumps,
    Optional<Dividends> dividends,
    Optional<PathDiscount> discount) {
  public static Effects of(Process process) {
    return new Effects(
        as(Jumps.class, process).map(SeveralJumps::of).orElse(List.of()),
        as(Dividends.class, process),
        as(PathDiscount.class, process));
  }

  /**
   * The chance that a path of a process has a jump by a time; 1 if it has none, or does not say.
   */
  public static double jumpChance(Process process, double time) {
    return as(Jumps.class, process)
        .filter(own -> own.jumpUniforms() > 0)
        .map(own -> own.jumpChance(time))
        .orElse(1.0);
  }

  public int jumpUniforms() {
    return jumps.stream().mapToInt(SeveralJumps.Source::uniforms).sum();
  }

  public List<Double> dividendTimes() {
    return dividends.map(Dividends::dividendTimes).orElse(List.of());
  }

  /** The law of a process's jumps, if they can be told apart within a step. */
  public static Optional<SeparableJumps> separableJumps(Process process) {
    return as(Jumps.class, process)
        .filter(own -> own.jumpUniforms() > 0)
        .flatMap(own -> Capable.find(own.jumpSizes(), SeparableJumps.class));
  }

  /**
   * Schemes and wrappers test a process's type for these, so one that only offered them would be
   * mispriced.
   */
  private static <T extends Process> Optional<T> as(Class<T> kind, Process process) {
    if (!kind.isInstance(process) && process.capability(kind).isPresent()) {
      throw new InvalidJobException(
          "process", "offers " + kind.getSimpleName() + " as a capability, but must implement it");
    }
    return Optional.of(process).filter(kind::isInstance).map(kind::cast);
  }
}
