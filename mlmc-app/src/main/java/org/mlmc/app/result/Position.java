package org.mlmc.app.result;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a book's row holds beside its job.
 *
 * @param underlying its name; empty if the book has none
 * @param quantity empty if the book has none, and NaN if the row's cannot be read
 * @param multiplier the units in one contract
 * @param copied the cells that go to the output as they are, by heading
 */
public record Position(
    String underlying, OptionalDouble quantity, double multiplier, Map<String, String> copied) {
  /** That of a row with nothing but a job. */
  public static final Position NONE = new Position("", OptionalDouble.empty(), 1, Map.of());

  /** The same position with another multiplier. */
  public Position times(double units) {
    return new Position(underlying, quantity, units, copied);
  }

  /** The quantity times the multiplier and the price; NaN if either is missing. */
  public double value(Outcome outcome) {
    return outcome instanceof Priced priced
        ? quantity.orElse(Double.NaN) * multiplier * priced.price().value()
        : Double.NaN;
  }
}
