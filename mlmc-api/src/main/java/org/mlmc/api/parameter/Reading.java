package org.mlmc.api.parameter;

import java.util.List;

/**
 * A value that has been read and found valid.
 *
 * @param value the value, typed
 * @param plain the value as a job would state it, with defaults filled in: a number, string,
 *     boolean, list or map, which reads back as the same value
 * @param warnings what is valid but may not be what was meant
 * @param <T> the type of the value
 */
public record Reading<T>(T value, Object plain, List<Violation> warnings) {
  /** A reading without warnings. */
  public static <T> Reading<T> of(T value, Object plain) {
    return new Reading<>(value, plain, List.of());
  }
}
