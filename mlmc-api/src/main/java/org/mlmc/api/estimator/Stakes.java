package org.mlmc.api.estimator;

import java.util.List;

/**
 * What may hide in a region of the paths that no sample has reached, though it lies among them.
 *
 * @param jump how far the price of such a path may be from that of its neighbours
 * @param gross if all that the paths show is rounding, the size of the terms that cancel, and may
 *     not do so there
 * @param parts the same for each of the {@link Rung#extraOutputs}
 * @param isComplete whether the payoff is known to have no other jumps
 */
public record Stakes(double jump, double gross, List<Stakes> parts, boolean isComplete) {
  /** Nothing is known. */
  public static final Stakes NONE = new Stakes(0, 0, List.of(), false);
}
