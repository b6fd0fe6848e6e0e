package org.mlmc.api.option;

/** The rule that turns observed features into payments. It belongs to one thread. */
@FunctionalInterface
public interface Payoff {
  /** Writes the payments of the first n paths. */
  void pay(int n);
}
