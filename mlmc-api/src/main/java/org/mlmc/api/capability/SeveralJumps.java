package org.mlmc.api.capability;

import java.util.List;
import java.util.function.Supplier;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;

/**
 * A process with several independent sources of jumps. Its own uniform numbers are theirs, in turn.
 */
public interface SeveralJumps extends Jumps {
  /** The sources. */
  List<Source> jumpSources();

  /** The sources of any process. */
  static List<Source> of(Process process) {
    if (process instanceof SeveralJumps several) {
      return several.jumpSources();
    }
    return process instanceof Jumps jumps && jumps.jumpUniforms() > 0
        ? List.of(new Source(jumps.jumpUniforms(), jumps::jumpSizes, jumps::jump))
        : List.of();
  }

  @Override
  default int jumpUniforms() {
    return jumpSources().stream().mapToInt(Source::uniforms).sum();
  }

  @Override
  default Sizes jumpSizes() {
    return (t, h, uniforms, sizes, n) -> {
      throw new UnsupportedOperationException("each source has its own sizes");
    };
  }

  @Override
  default void jump(double[] sizes, double[][] x, int n) {
    throw new UnsupportedOperationException("each source has its own sizes");
  }

  /** One source, as {@link Jumps} describes it. */
  record Source(int uniforms, Supplier<Sizes> sizes, Effect effect) {}

  /** See {@link Jumps#jump}. */
  interface Effect {
    /** Moves the state by the sizes. */
    void jump(double[] sizes, double[][] x, int n);
  }
}
