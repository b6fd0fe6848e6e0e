package org.mlmc.core.internal.term;

import java.util.function.BooleanSupplier;

/** A sample was NaN or infinite. */
public final class NotANumberException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean inState;

  private NotANumberException(double value, boolean inState) {
    super(Double.toString(value));
    this.inState = inState;
  }

  /** Whether the model's state was already lost, so that the payoff is not to blame. */
  public boolean isInState() {
    return inState;
  }

  /** Throws unless the first n values are finite. */
  static void requireFinite(double[] values, int n, BooleanSupplier stateIsLost) {
    for (int i = 0; i < n; i++) {
      if (!Double.isFinite(values[i])) {
        throw new NotANumberException(values[i], stateIsLost.getAsBoolean());
      }
    }
  }
}
