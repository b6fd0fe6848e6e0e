package org.mlmc.app.result;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a book's row holds beside its job.
 *
 * @param underlying its name; empty if the book has none
 * @param quantity empty if the book has none, and NaN if the row's cannot be read
 * @param copied the cells that go to the output as they are, by heading
 */
public record Position(String underlying, OptionalDouble quantity, Map<String, String> copied) {
  /** That of a row with nothing but a job. */
  public static final Position NONE = new Position("", OptionalDouble.empty(), Map.of());

  /** The quantity times the price; NaN if either is missing. */
  public double value(Outcome outcome) {
    return outcome instanceof Priced priced
        ? quantity.orElse(Double.NaN) * priced.price().value()
        : Double.NaN;
  }
}
