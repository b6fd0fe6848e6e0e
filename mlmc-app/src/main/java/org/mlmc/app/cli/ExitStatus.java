package org.mlmc.app.cli;

import org.mlmc.app.result.Failed;
import org.mlmc.app.result.Outcome;

/** The exit statuses, from the mildest to the gravest. */
public enum ExitStatus {
  OK(0),
  FELL_SHORT(3),
  BAD_INPUT(2),
  FAULT(1);

  private final int status;

  ExitStatus(int status) {
    this.status = status;
  }

  /** The number that the process exits with. */
  public int status() {
    return status;
  }

  static ExitStatus of(Outcome outcome) {
    return outcome instanceof Failed ? BAD_INPUT : of(outcome.isSuccess());
  }

  static ExitStatus of(boolean success) {
    return success ? OK : FELL_SHORT;
  }

  ExitStatus and(ExitStatus other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
