package org.mlmc.api.dynamics;

/**
 * A model's inputs and equations, stated once. {@link Model#of} derives the rest.
 *
 * <pre>{@code
 * Process lognormal = Model.of(e -> {
 *   Expression s = e.price("spot", 100);
 *   e.evolve(s, s.times(e.rate("rate", Curve.flat(0.05))), s.times(e.input("volatility", 0.2)));
 * });
 * }</pre>
 */
@FunctionalInterface
public interface Dynamics {
  /** Declares the inputs and the state, and says how each component moves. */
  void define(Equations equations);
}
