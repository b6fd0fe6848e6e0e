package org.mlmc.app.result;

import java.util.List;

/**
 * A job that has no price, because it was refused, a component failed or memory ran out.
 *
 * @param message for the user, one problem to a line
 */
public record Failed(String message) implements Outcome {
  static final String STATUS = "error";

  /** The outcome of a job that threw. */
  public static Failed of(RuntimeException failure) {
    return new Failed(String.valueOf(failure.getMessage()));
  }

  @Override
  public String statusName() {
    return STATUS;
  }

  @Override
  public boolean isSuccess() {
    return false;
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
