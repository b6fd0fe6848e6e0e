package org.mlmc.app.cli;

import org.mlmc.app.output.Fields;

/** The exit statuses, from the mildest to the gravest. */
public enum Exit {
  OK(0),
  FELL_SHORT(3),
  BAD_INPUT(2),
  FAULT(1);

  private final int status;

  Exit(int status) {
    this.status = status;
  }

  /** The number that the process exits with. */
  public int status() {
    return status;
  }

  static Exit of(Fields result) {
    return result.isError() ? BAD_INPUT : of(result.isSuccess());
  }

  static Exit of(boolean success) {
    return success ? OK : FELL_SHORT;
  }

  Exit and(Exit other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
