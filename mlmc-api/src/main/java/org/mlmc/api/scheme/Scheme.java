package org.mlmc.api.scheme;

import java.util.List;
import java.util.Optional;
import org.mlmc.api.Capable;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.Process;

/**
 * A way of advancing a process over a time step. The kernel couples fine and coarse paths, and
 * applies jumps, dividends and constraints. A scheme is immutable and is shared between threads.
 */
public interface Scheme extends Capable {
  /**
   * A new stepper, for one thread and blocks of up to {@code capacity} paths.
   *
   * @param process what {@link #coordinates} returned
   */
  Stepper stepper(Process process, int capacity);

  /** Why this scheme cannot advance the process, if it cannot. The methods below assume it can. */
  default Optional<String> objection(Process process) {
    return Optional.empty();
  }

  /** What the user should know of how it advances the process. */
  @Internal
  default List<Violation> remarks(Process process) {
    return List.of();
  }

  /** The same model in the coordinates that this scheme steps, such as logarithms. */
  default Process coordinates(Process process) {
    return process;
  }

  /** The power of the step at which the bias of a smooth payoff falls; infinite if it has none. */
  default double weakOrder(Process process) {
    return 1;
  }

  /** Whether, given the ends of a step, log prices are exactly Brownian bridges between them. */
  default boolean hasExactBridge(Process process) {
    return false;
  }

  /** How many uniform numbers a step takes. A coarse step gets those of its first fine step. */
  default int uniforms(Process process) {
    return 0;
  }

  /** Whether each fine path has an antithetic twin, with each coarse step's increments reversed. */
  default boolean hasTwin(Process process) {
    return false;
  }

  /** Whether each path of a correction is also run with every uniform u replaced by 1 - u. */
  default boolean hasMirror(Process process) {
    return false;
  }

  /** Whether the scheme samples by rejection, which only independent random numbers can serve. */
  default boolean needsIndependentPaths(Process process) {
    return false;
  }

  /**
   * Whether its bias is small on steps that are longer than the state takes to revert. If not, the
   * bias is judged only on shorter ones.
   */
  default boolean copesWithStiffness(Process process) {
    return false;
  }

  /** The adjoint of its steps, if it has one. */
  default Optional<Reversal> reversal(Process process) {
    return Optional.empty();
  }
}
