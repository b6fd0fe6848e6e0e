package org.mlmc.core.internal.layout;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.Capable;
import org.mlmc.api.capability.SeparableJumps;
import org.mlmc.api.capability.SeveralJumps;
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
        SeveralJumps.of(process),
        process.capability(Dividends.class),
        process.capability(PathDiscount.class));
  }

  /**
   * The chance that a path of a process has a jump by a time; 1 if it has none, or does not say.
   */
  public static double jumpChance(Process process, double time) {
    return process
        .capability(Jumps.class)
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
    return process
        .capability(Jumps.class)
        .filter(own -> own.jumpUniforms() > 0)
        .flatMap(own -> Capable.find(own.jumpSizes(), SeparableJumps.class));
  }
}
