package org.mlmc.core.kernel;

/** A sample was NaN or infinite. */
public final class NotANumberException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean inState;

  NotANumberException(double value, boolean inState) {
    super(Double.toString(value));
    this.inState = inState;
  }

  /** Whether the model's state was already lost, so that the payoff is not to blame. */
  public boolean isInState() {
    return inState;
  }
}
